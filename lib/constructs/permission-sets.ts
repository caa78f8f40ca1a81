import { DERIVED_SETS } from '../model/declarations/access-model';
import { builtInSetIds, builtInSetSource } from '../model/sets/built-in-sets';
import { PermissionsError, quote } from '../model/basics/diagnostics';
import { parseSet } from '../model/sets/loaded-set';
import type { PermissionSet } from '../model/sets/permission-set';
import { suggest } from '../model/basics/suggest';
import { onDemand } from './on-demand';

/** The built-in permission sets, and a way to read your own. */
export class PermissionSets {
  /**
   * Stands for the sets that the library derives for the manager from the resources' lifecycles.
   *
   * List it in your own `management` profile to keep those sets and add others.
   */
  public static readonly DERIVED: string = DERIVED_SETS;

  /** The ids of the built-in sets, sorted. */
  public static ids(): string[] {
    return builtInSetIds();
  }

  /** A copy of a built-in set. An unknown id is an error. */
  public static get(id: string): PermissionSet {
    const set = builtInSetSource(id);
    if (set) return set;
    const fix = suggest(String(id), builtInSetIds(), '`PermissionSets.ids()` lists them all.');
    throw PermissionsError.of({ code: 'unknown-set', message: `the built-in set ${quote(id)} does not exist`, fix });
  }

  /** Reads and validates a set that is written as JSON or JSONC. */
  public static parse(text: string): PermissionSet {
    const { parseDocuments } = onDemand.files();
    const [document] = parseDocuments({ name: 'set.jsonc', path: 'set.jsonc', text, bytes: Buffer.byteLength(text) });
    return parseSet(document?.data, document?.locate).source;
  }

  private constructor() {}
}
