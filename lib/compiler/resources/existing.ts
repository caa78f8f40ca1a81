import { IDENTITY_TYPE } from '../../model/declarations/access-model';
import { defined, sortKeys } from '../../model/basics/collections';
import type { Declared, ResourceDeclaration } from '../../model/declarations/declarations';
import { isDeferred } from '../../model/plan/deferred';
import { quote } from '../../model/basics/diagnostics';
import { idFault } from '../../model/clouds/impossible-ids';
import { PLATFORM_TITLES, type PlatformName } from '../../model/clouds/platform-name';
import type { ResourceTypePlatform } from '../../model/resource-types/resource-type';
import type { Reference } from '../../model/declarations/stack-schema';
import { suggest } from '../../model/basics/suggest';
import { fill, matchTemplate, variablesIn } from '../../model/basics/template';
import { typeVariables } from '../../model/resource-types/type-variables';
import { builtInType, findType, typeNames, type Compilation, type Target } from '../compilation';
import { checkKeyReference } from './keys';
import { formOf } from './reference-forms';
import { checkVaultReference } from './vaults';
import { refuseReference } from './invalid-reference';

/** The variables that `owner` and `region` set. */
export const OWNER = { aws: 'awsAccountId', gcp: 'projectName', azure: 'resourceGroup' } as const;
export const REGION = { aws: 'awsRegion', gcp: 'region', azure: 'region' } as const;

/** A URL, or the host under which a registry, a vault or an account is reached. */
const ADDRESS = /:\/\/|\.(amazonaws\.com|pkg\.dev)\/|\.(azurecr\.io|(windows|azure)\.net)(\/|$)/;

/**
 * Refuses an id or a URL given as `name`, and a malformed `owner`. Either would grant on something that does not exist.
 */
function checkParts(platform: PlatformName, isBuiltIn: boolean, { name = '', owner }: Reference): void {
  const isId = /^(arn:|projects\/|\/subscriptions\/)/i;
  const misplaced = platform === 'aws' ? name.startsWith('arn:') : isId.test(name);
  if (isBuiltIn && (misplaced || ADDRESS.test(name))) {
    refuseReference(
      `${quote(name)} is not a name`,
      'Give the name alone, or give an ARN, a GCP name or an ARM id as "id".',
    );
  }
  if (owner === undefined || isDeferred(owner)) return;
  if (platform === 'aws' ? !/^(\d{12}|aws)$/.test(owner) : owner.includes('/')) {
    const wanted = { aws: "an account's twelve digits", gcp: "a project's id", azure: "a resource group's name" };
    refuseReference(
      `the owner ${quote(owner)} is not ${wanted[platform]}`,
      'Correct "owner", or give the "id" of the resource instead.',
    );
  }
}

/**
 * The variables that a reference sets. `undefined` unsets a variable of the stack that does not apply to the resource.
 */
function readReference(
  { stack }: Compilation,
  type: { readonly name: string; readonly isBuiltIn: boolean; readonly onCloud: ResourceTypePlatform },
  { name, id, owner, region }: Reference,
): Record<string, string | undefined> {
  const { platform } = stack;
  const { cloudId } = type.onCloud;
  const isKey = type.name === 'key' && type.isBuiltIn;
  const stated = defined({ resourceName: name, [OWNER[platform]]: owner, [REGION[platform]]: region });
  // Only on AWS can a name hold a slash.
  const options = { ignoreCase: platform === 'azure', greedy: platform === 'aws' ? 'resourceName' : undefined };
  const read = id === undefined ? undefined : matchTemplate(cloudId, id, options);
  if (id !== undefined && !read && !isDeferred(id)) {
    refuseReference(
      `${quote(id)} is not the id of a ${quote(type.name)} on ${platform}`,
      `Give an id of the form ${cloudId}.`,
    );
  }
  for (const [key, value] of Object.entries(stated)) {
    if (read?.[key] && read[key] !== value && !isDeferred(`${read[key]}${value}`)) {
      refuseReference(`the id ${quote(id)} does not agree with ${quote(value)}`, 'Give only the id.');
    }
  }
  if (read?.projectNumber && !owner && read.projectNumber !== stack.variables.projectNumber) {
    refuseReference(
      `the id ${quote(id)} names a project by its number, and the project's id is needed too`,
      'Give the id of the project as "owner".',
    );
  }
  if (platform === 'azure' && !id && !owner) {
    refuseReference(
      `${quote(name)} has no resource group, and an existing resource cannot be in the stack's own, which is new`,
      'Give its resource group as "owner", or give its "id".',
    );
  }
  const elsewhere = (owner ?? read?.projectName ?? stack.variables.projectName) !== stack.variables.projectName;
  const unset = platform === 'gcp' && elsewhere ? { projectNumber: undefined } : {};
  if (read || id === undefined) return { ...unset, ...stated, ...read, ...(id && { resourceCloudId: id }) };

  // The id is a token, so it cannot be parsed. On GCP a Terraform `id` is seldom the resource name that IAM checks, so
  // the id is built from `name` instead.
  if (platform !== 'gcp')
    return { [OWNER[platform]]: undefined, [REGION[platform]]: undefined, ...stated, resourceCloudId: id };
  if (!type.isBuiltIn || isKey) return { ...unset, ...stated, resourceCloudId: id };
  if (!name)
    refuseReference(
      'its id is a token, and a GCP grant needs the name of the resource',
      'Give its "name", or the construct.',
    );
  return { ...unset, ...stated };
}

/** The names and the id of a resource that exists already. Undefined if it is faulty or not on this cloud. */
export function locateExisting(compilation: Compilation, declared: Declared<ResourceDeclaration>): Target | undefined {
  const { declarations, reporter, stack } = compilation;
  const { name, value, locate } = declared;
  const what = `resource ${quote(name)}`;
  const type = value.type === IDENTITY_TYPE ? undefined : findType(compilation, value.type);
  if (!type) {
    if (declarations.types.has(value.type)) return undefined;
    const known = typeNames(compilation).filter((one) => one !== IDENTITY_TYPE);
    const message = `${what} has the type ${quote(value.type)}, which is not a type of resource`;
    reporter.error({ code: 'unknown-type', message, fix: suggest(value.type, known) }, locate(['type']));
    return undefined;
  }
  const given = value.existing as Reference & Partial<Record<string, Reference>>;
  const reference = (given.name ?? given.id) ? given : given[stack.platform];
  const ofType = type.platforms[stack.platform];
  if (!ofType || !reference) {
    const lack = ofType ? 'has no "existing" entry for' : `is a ${quote(type.name)}, which is not defined for`;
    const message = `${what} ${lack} ${PLATFORM_TITLES[stack.platform]}, so nothing is granted on it there`;
    reporter.warning({ code: 'resource-not-on-platform', message, resource: name }, declared.place);
    return undefined;
  }
  const isBuiltIn = !!builtInType(compilation, type.name);
  const locateIt = (): Target => {
    if (isBuiltIn && type.name === 'key') checkKeyReference(stack.platform, reference);
    checkParts(stack.platform, isBuiltIn, reference);
    const form = isBuiltIn ? formOf(stack.platform, type.name, reference, stack.variables) : {};
    const onCloud = {
      ...ofType,
      cloudId: form.cloudId ?? ofType.cloudId,
      variables: { ...ofType.variables, ...form.variables },
    };
    const read = readReference(compilation, { name: type.name, isBuiltIn, onCloud }, form.reference ?? reference);
    const said = { resourceId: name, ...form.given, ...read };
    const known = defined({ ...stack.variables, ...said }) as Record<string, string>;
    const all = { ...known, ...typeVariables(onCloud, known) };
    const lacking = variablesIn(onCloud.cloudId).find((variable) => !Object.hasOwn(all, variable));
    if (!all.resourceCloudId && lacking)
      refuseReference(
        `its id needs ${quote(lacking)}, which is not known`,
        `Give its "id", of the form ${onCloud.cloudId}.`,
      );
    const cloudId = all.resourceCloudId ?? fill(onCloud.cloudId, all);
    const fault = idFault(stack.platform, cloudId);
    if (fault)
      refuseReference(
        `${quote(reference.id ?? cloudId)} cannot exist: ${fault}`,
        'Copy the name or the id exactly as the cloud shows it.',
      );
    const doubt = type.name === 'vault' && checkVaultReference(stack.platform, reference);
    if (doubt)
      reporter.warning({ ...doubt, message: `${what}: ${doubt.message}`, resource: name }, locate(['existing']));
    const variables = sortKeys(
      Object.fromEntries(Object.entries(all).filter(([key, held]) => stack.variables[key] !== held)),
    );
    const physicalName = all.resourceName ?? lastPart(compilation, name, cloudId);
    return { planned: { name, type: type.name, physicalName, cloudId, variables }, variables: all };
  };
  return reporter.attempt(locateIt, locate(['existing']), what);
}

/** The last part of an id, as the name of a resource whose id did not match its type's format. */
function lastPart({ stack, deferred }: Compilation, name: string, cloudId: string): string {
  if (!isDeferred(cloudId)) return cloudId.split(/[/:]/).at(-1) as string;
  // An ARM id has its top resource's name in the same position whatever the type.
  return stack.platform === 'azure' ? deferred.field(`resources.${name}.name`, cloudId, '/', 8) : cloudId;
}
