// Terraform's functions. One that is not here gives a value that is not known.
import { own } from '../../../../model/basics/collections';
import type { Scope } from '../context';
import { isGenerated } from '../unknowns';
import { fail, isKnown, isList, isUnknown, limited, type Value } from '../values';
import { COLLECTION_FUNCTIONS } from './collections';
import { ENCODING_FUNCTIONS } from './encodings';
import { PARTIAL_COLLECTION_FUNCTIONS } from './partial-collections';
import { PARTIAL_TEXT_FUNCTIONS } from './partial-texts';
import { TEXT_FUNCTIONS } from './texts';

/** The result of each holds no `/` or `:`, and equals no other value. */
const DIGESTS = new Set(['md5', 'sha1', 'sha256', 'sha512', 'uuid', 'uuidv5']);
/** Each returns a generated value, as the digests do, if its first argument is one. */
const KEEPS_GENERATED = new Set(['lower', 'upper', 'substr', 'trimspace']);
/** None fails on a value of the right type. */
const SAFE = new Set([
  ...DIGESTS,
  ...KEEPS_GENERATED,
  'length',
  'contains',
  'replace',
  'split',
  'startswith',
  'endswith',
]);

export function callFunction(name: string, args: readonly Value[], scope: Scope): Value {
  const { evaluation } = scope;
  const exact = own(TEXT_FUNCTIONS, name) ?? own(COLLECTION_FUNCTIONS, name) ?? own(ENCODING_FUNCTIONS, name);
  if (exact && args.length < exact.length) fail(`"${name}" needs more arguments`);
  let result = (own(PARTIAL_COLLECTION_FUNCTIONS, name) ?? own(PARTIAL_TEXT_FUNCTIONS, name))?.(args, scope);
  if (result === undefined && exact && args.every(isKnown)) result = exact(...args);
  if (result !== undefined) {
    evaluation.spend(isList(result) ? result.length : typeof result === 'string' ? limited(result).length >> 6 : 0);
    return result;
  }
  // If one argument has a few possible values, the function is applied to each.
  const at = args.findIndex((arg) => isUnknown(arg) && evaluation.unknowns.about(arg).choices);
  if (exact && at >= 0 && args.every((arg, other) => other === at || isKnown(arg))) {
    const choices = evaluation.unknowns.choicesOf(args[at]).map(({ value }) => value);
    if (choices.every((choice) => choice !== null && (SAFE.has(name) || !isKnown(choice)))) {
      const call = (choice: Value): Value =>
        callFunction(
          name,
          args.map((arg, other) => (other === at ? choice : arg)),
          scope,
        );
      return evaluation.unknowns.oneOf(args[at], choices.map(call));
    }
  }
  if (!SAFE.has(name)) evaluation.risks++;
  const generated = DIGESTS.has(name) || (KEEPS_GENERATED.has(name) && isGenerated(args[0]));
  return evaluation.unknowns.derive(name, args, { generated });
}
