// Recognizes ARNs, GCP resource names and ARM ids that no resource can have. A placeholder is assumed to be valid.
import { FRAMEWORK_TOKEN, isCloudValue, mapPlaceholders } from '../plan/deferred';
import { quote } from '../basics/diagnostics';
import type { PlatformName } from './platform-name';

/** The blanks that examples leave to be filled in: `<REGION>`, `{{ bucket }}`, `{account}`, `$ACCOUNT`, `%ACCOUNT%`. */
const FILL_IN =
  /<[\w .-]{2,}>|(?<!\$)\{\{[^{}]+\}\}|(?<!\$)\{[A-Za-z][\w-]+\}|\$(?!(?:LATEST|DEFAULT)\b)[A-Z]\w+|%[A-Z_]{3,}%/g;

/** The parts of a text that look as if they were still to be filled in. */
export function fillInsOf(text: string): string[] {
  return text.match(FILL_IN) ?? [];
}

/** Marks a value that the cloud supplies, or a policy variable. Neither can reach beyond its own field. */
const SOME = '\u0001';
/** Marks a user's token, which may contain colons and slashes, and so span several fields. */
const ANY = '\u0002';

function masked(id: string): string {
  return mapPlaceholders(id.replace(FRAMEWORK_TOKEN, ANY), (name) => (isCloudValue(name) ? SOME : ANY));
}

/** Whether a field has a wildcard or an unknown value, and otherwise only valid `characters`. */
function isPattern(field: string, characters: RegExp): boolean {
  const known = [...field].filter((char) => !`*?${SOME}${ANY}`.includes(char));
  return known.length < field.length && known.every((char) => characters.test(char));
}

/** The fields between `arn:` and the resource: the form of each, and the characters that a pattern for it may hold. */
const ARN_FIELDS: readonly (readonly [name: string, whole: RegExp, characters: RegExp])[] = [
  ['partition', /^aws(-[a-z]+)*$/, /[a-z-]/],
  ['service', /^[a-z0-9][a-z0-9.-]*$/, /[a-z0-9.-]/],
  ['region', /^([a-z]+(-[a-z]+)+-\d+|([a-z]+-)*global|)$/, /[a-z0-9-]/],
  // A resource that AWS owns has a word as its account, such as `aws`, `aws-managed` or `cloudfront`.
  ['account', /^(\d{12}|(?!.*account|x+$)[a-z][a-z0-9.-]*|)$/, /[a-z0-9-]/],
];

/** The services whose names hold no space, bracket or `$`. Object keys, log streams and API paths may hold anything. */
const PLAIN_NAMES = /^(codebuild|dynamodb|ecr|kinesis|kms|lambda|secretsmanager|sns|sqs)$/;

/** The kinds of S3 resource that, unlike a bucket, have a region or an account in their ARN. */
const S3_REGIONAL = /^(accesspoint|access-grants|async-request|job|storage-lens)|^[^a-z0-9]/;

function arnFault(arn: string): string | undefined {
  const text = masked(arn).replace(/\$\{(?:[\w./-]+:(?!:)[^}]*|[*?$])\}/g, SOME);
  if (!text.startsWith('arn:')) return undefined;
  const [, ...fields] = text.split(':');
  for (const [at, [name, whole, characters]] of ARN_FIELDS.entries()) {
    const field = fields[at];
    if (field === undefined || field.includes(ANY)) return undefined;
    if (!whole.test(field) && !isPattern(field, characters)) return `${shown(field)} is not a valid ${name}`;
  }
  const [, service, region, account, ...rest] = fields;
  const resource = rest.join(':');
  const isSet = (field: string): boolean => !/^\**$/.test(field);
  if (service === 'iam' && isSet(region)) return 'an IAM ARN has no region';
  if (service === 's3' && (isSet(region) || isSet(account))) {
    return S3_REGIONAL.test(resource || '*') ? undefined : "a bucket's ARN has neither a region nor an account";
  }
  const name = { s3: resource.split('/')[0], iam: resource.split('/').at(-1) }[service];
  const checked = name ?? (PLAIN_NAMES.test(service) ? resource.replace('$LATEST', '') : '');
  const illegal = fillInsOf(checked)[0] ?? /\$\{[^}]*\}|\s/.exec(checked)?.[0];
  return illegal && `a name in ${service} cannot contain ${quote(illegal)}`;
}

function shown(field: string): string {
  return quote(field.replaceAll(SOME, '...'));
}

function gcpNameFault(id: string): string | undefined {
  const text = masked(id);
  const illegal = /[<>{}$]/.exec(text)?.[0];
  if (illegal) return `a name cannot contain ${quote(fillInsOf(text)[0] ?? illegal)}`;
  const [, kind, name] = /^projects\/(?:_\/(bucket)s\/)?([^/]+)/.exec(text) ?? [];
  return /[A-Z]/.test(name ?? '')
    ? `${shown(name)} has a capital letter, which a ${kind ?? 'project'} name cannot have`
    : undefined;
}

function armIdFault(id: string): string | undefined {
  const text = masked(id);
  // The containers that Azure makes are named `$web`, `$logs` and so on.
  const illegal = /[<>{}]|\$[A-Z]/.exec(text)?.[0];
  if (illegal) return `a name cannot contain ${quote(fillInsOf(text)[0] ?? illegal)}`;
  const subscription = /^\/subscriptions\/([\w-]+)(\/|$)/i.exec(text)?.[1];
  if (subscription === undefined || /^[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}$/i.test(subscription))
    return undefined;
  return `${quote(subscription)} is not a subscription id`;
}

/** Why no resource can have this id, or on AWS match this pattern. Undefined if one can. */
export function idFault(platform: PlatformName, id: string): string | undefined {
  return { aws: arnFault, gcp: gcpNameFault, azure: armIdFault }[platform](id);
}
