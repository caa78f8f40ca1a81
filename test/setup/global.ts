import { embedAll } from '../../scripts/embed.mjs';
import { makeTemporaryFolder } from './temporary-folder';

export function setup() {
  makeTemporaryFolder();
  embedAll(); // lets a single test file run in a tree that has never been built
}
