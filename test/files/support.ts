import { loadPlans } from '../support/load-plans';
import { formatDiagnostic } from '../../lib/model/basics/diagnostics';
import { folderWith } from '../cli/support';
import { errorsOf } from '../support/stacks';

/** The Plans of a folder with these files. */
export function plansOf(files, ...from: string[]) {
  return loadPlans({ cwd: folderWith(files), from });
}

/** The same without places, for files that say the same on other lines. */
export function meaningOf(files, ...from: string[]) {
  return JSON.parse(JSON.stringify(plansOf(files, ...from), (key, value) => (key === 'place' ? undefined : value)));
}

/** The errors of a folder with these files, as they are printed. */
export function faultsOf(files, ...from: string[]) {
  return errorsOf(() => plansOf(files, ...from)).map(formatDiagnostic);
}

/** The start of a stack file in YAML: two lines. */
export const HEAD = 'name: shop\nplatforms: { aws: {} }\n';

/** A set that reads objects, with this as its AWS condition. */
export function readSet(id, condition?) {
  const resource = { resources: ['${resourceCloudId}/*'], condition };
  return { id, platforms: { aws: { grant: { actions: ['s3:GetObject'] }, binding: { resource } } } };
}
