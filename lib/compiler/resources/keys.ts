// How keys are named and found.
import { defined } from '../../model/basics/collections';
import type { Declared, ResourceDeclaration } from '../../model/declarations/declarations';
import { isDeferred } from '../../model/plan/deferred';
import { quote } from '../../model/basics/diagnostics';
import type { PlannedKey } from '../../model/plan/plan';
import type { PlatformName } from '../../model/clouds/platform-name';
import type { Reference } from '../../model/declarations/stack-schema';
import { wiringOf } from '../../model/declarations/wiring';
import { builtInType, type Compilation, type Target } from '../compilation';
import { refuseReference } from './invalid-reference';

/** The types whose data a key can encrypt. */
const ENCRYPTED = ['storage', 'queue', 'kv', 'vault', 'secret', 'topic'];

/** Throws unless a reference to an existing key gives the id that IAM checks. */
export function checkKeyReference(platform: PlatformName, { name, id }: Reference): void {
  if (platform !== 'aws' && id === undefined) {
    const holder = platform === 'gcp' ? 'key ring' : 'vault';
    refuseReference(`the name ${quote(name)} does not say which ${holder} the key is in`, 'Give its "id".');
  }
  if (platform === 'aws' && /(^|:)alias\//.test(id ?? name ?? '')) {
    refuseReference(
      `${quote(id ?? name)} is an alias, and a grant on an alias does not allow the use of its key`,
      "Give the key's own id or ARN.",
    );
  }
  if (
    platform === 'aws' &&
    id === undefined &&
    !isDeferred(name ?? '') &&
    !/^(mrk-)?[\da-f-]{32,36}$/.test(name ?? '')
  ) {
    refuseReference(
      `${quote(name)} is not the id of a KMS key`,
      'Give the key id that KMS generated as "name", or the key\'s ARN as "id".',
    );
  }
}

/**
 * The id by which the live part refers to a resource. For a KMS key it is the alias, since only the setup part knows
 * the key's id.
 */
export function idOutsideSetup({ planned }: Target): string {
  return planned.variables.keyAliasArn ?? planned.cloudId;
}

function urlOf({ deferred }: Compilation, { planned: { name, cloudId } }: Target): string {
  const vault = deferred.field(`resources.${name}.vault`, cloudId, '/', 8);
  return `https://${vault}.vault.azure.net/keys/${deferred.field(`resources.${name}.key`, cloudId, '/', 10)}`;
}

/** The key of a resource, if it has one. `find` looks up a resource, and reports one that is unknown. */
export function resolveKey(
  compilation: Compilation,
  { name, value, locate }: Declared<ResourceDeclaration>,
  find: (name: string, path: string[]) => Target | undefined,
): PlannedKey | undefined {
  const { stack, reporter, declarations } = compilation;
  const { encryptionKey } = wiringOf(value);
  if (encryptionKey === undefined) {
    const given = value.existing as (Reference & Partial<Record<string, Reference>>) | undefined;
    const shown = stack.platform === 'aws' ? (given?.aws ?? given)?.keyArn : undefined;
    if (shown === undefined) return undefined;
    if (!ENCRYPTED.includes(value.type)) {
      // Only a notice, since the key may have been read from a construct, and not written by the user.
      const message = `resource ${quote(name)} has a keyArn, but the library does not know how a ${quote(value.type)} uses a key, so it grants nothing on that key`;
      const fix =
        'If profiles need the key, declare it as an existing "key", and give them "key/encrypt" or "key/decrypt".';
      reporter.notice({ code: 'option-ignored', message, fix, resource: name }, locate(['existing']));
    }
    return { id: shown, reference: shown };
  }
  const refuse = (code: string, why: string, fix: string): undefined => {
    const message = `resource ${quote(name)} has the encryptionKey ${quote(encryptionKey)}, ${why}`;
    reporter.error({ code, message, fix }, locate(['encryptionKey']));
    return undefined;
  };
  if (!ENCRYPTED.includes(value.type) || !builtInType(compilation, value.type)) {
    const fix = 'Remove it, and give the profiles "key/encrypt" or "key/decrypt" if they need the key.';
    return refuse('wrong-type', `but the library does not know how a ${quote(value.type)} uses a key`, fix);
  }
  const key = find(encryptionKey, ['encryptionKey']);
  if (!key) return undefined;
  if (key.planned.type !== 'key' || !builtInType(compilation, 'key')) {
    const type = declarations.types.has(key.planned.type) ? 'your own type' : 'the type';
    return refuse(
      'wrong-type',
      `which has ${type} ${quote(key.planned.type)}`,
      'Name a resource of the built-in type "key".',
    );
  }
  const inLivePart = value.lifecycle === 'live' && stack.part !== 'all';
  const { cloudId } = key.planned;
  const reference = stack.platform === 'azure' ? urlOf(compilation, key) : inLivePart ? idOutsideSetup(key) : cloudId;
  return defined({ name: encryptionKey, id: cloudId, reference, alias: key.planned.variables.keyAliasArn });
}
