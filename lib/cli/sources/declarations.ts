import { environmentNames, unknownEnvironment } from '../../files/stacks/environments';
import type { Source } from '../../files/sources';
import { readStackFiles } from '../../files/stacks/stack-files';
import { Declarations } from '../../model/declarations/declarations';
import { PermissionsError } from '../../model/basics/diagnostics';
import { addFragment } from '../../model/declarations/fragment';

/** What the source's stack files declare. Its faults are in its `reporter`. */
export function readDeclarations(
  { stackFiles }: Source,
  cwd: string,
  [environment, ...more]: readonly string[] = [],
): Declarations {
  if (more.length > 0) {
    const fix = 'Give it once. `diff` compares two environments.';
    throw PermissionsError.of({ code: 'usage', message: '--env is given more than once', fix });
  }
  const fragments = readStackFiles(stackFiles, { cwd, environment });
  const known = environmentNames(fragments);
  if (environment !== undefined && !known.includes(environment)) throw unknownEnvironment(environment, known);
  const declarations = new Declarations();
  for (const fragment of fragments) addFragment(declarations, fragment);
  return declarations;
}
