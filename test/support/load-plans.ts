import { loadPlans as load } from '../../lib/cli/sources';

/** The Plans of a source, as the command line loads them. */
export function loadPlans(options) {
  return load(options).map(({ plan }) => plan);
}
