// tsx picks the place of its cache when it loads. It loads first, so the cache outlives the run's temporary folder.
import './require-typescript';
import { useTemporaryFolder } from './temporary-folder';

useTemporaryFolder();
