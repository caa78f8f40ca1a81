// References to existing resources that do not match their type's usual id format: a name given as `PARENT/NAME`, or an
// id in another format.
import { own } from '../../model/basics/collections';
import { isDeferred } from '../../model/plan/deferred';
import { quote } from '../../model/basics/diagnostics';
import type { PlatformName } from '../../model/clouds/platform-name';
import { GCP_PROJECT, regionalArn } from '../../model/resource-types/cloud-ids';
import type { Reference } from '../../model/declarations/stack-schema';
import type { Variables } from '../../model/sets/variables';
import { refuseReference } from './invalid-reference';

/** How to read one reference. Each field that is absent keeps the type's usual behaviour. */
export interface ReferenceForm {
  readonly reference?: Reference;
  /** The id format to use instead of the type's. */
  readonly cloudId?: string;
  /** Templates for more variables, or for other values of the type's own. */
  readonly variables?: Variables;
  /** Values that the reference gives. */
  readonly given?: Variables;
}

/** The variables that only some references give, and that a set may name under `onlyWith`. */
export const REFERENCE_VARIABLES = ['inferenceProfileArn'];

type Read = (reference: Reference, stack: Variables) => ReferenceForm;

/** Splits at the first slash. That is safe with placeholders, whose names contain no slash. */
function halves(name: string): [string, string | undefined] {
  const at = name.indexOf('/');
  return at < 0 ? [name, undefined] : [name.slice(0, at), name.slice(at + 1)];
}

/** For a resource that is named as `PARENT/NAME`. */
function within(variable: string, parent: string): Read {
  return (reference) => {
    const [first, name] = halves(reference.name ?? '');
    if (name && first && !name.includes('/'))
      return { reference: { ...reference, name }, given: { [variable]: first } };
    if (reference.id !== undefined) return {};
    return refuseReference(
      `${quote(reference.name)} does not say which ${parent} it is in`,
      `Give "${parent.toUpperCase()}/NAME", or its "id".`,
    );
  };
}

const awsSecret: Read = ({ id = '', name }) => {
  const isWhole = /:secret:.+-[A-Za-z0-9]{6}$/.test(id) && !id.endsWith(`:secret:${name}`);
  return isWhole ? { cloudId: regionalArn('secretsmanager', 'secret:${resourceName}-${secretSuffix}') } : {};
};

/**
 * A secret's name can have the project's id or its number. Another project's number is not known, so its id is used.
 */
const gcpSecret: Read = (given, stack) => {
  const [, project, name] = /^projects\/(?!\d+\/)([^/]+)\/secrets\/([^/]+)$/.exec(given.id ?? '') ?? [];
  const agrees = (given.owner ?? project) === project && (given.name ?? name) === name;
  const reference = name && agrees && project !== stack.projectNumber ? { name, owner: project } : given;
  const isElsewhere = (reference.owner ?? stack.projectName) !== stack.projectName;
  return { reference, ...(isElsewhere && { variables: { projectNumber: '${projectName}' } }) };
};

const rdsUser: Read = ({ id, name }) => {
  const named = name ?? /:dbuser:(.+)$/.exec(id ?? '')?.[1];
  const [database, user] = halves(named ?? id ?? '');
  if (!isDeferred(database) && !/^((db|cluster)-[A-Z0-9]+|prx-[0-9a-f]+)$/.test(database)) {
    refuseReference(
      `${quote(name ?? id)} is not the resource id by which IAM identifies a database, such as "db-ABC123" or "cluster-ABC123"`,
      'Give as "name" its DbiResourceId or DbClusterResourceId, which `aws rds describe-db-instances` and `describe-db-clusters` show.',
    );
  }
  if (named === undefined)
    refuseReference('its id is a token, so the database cannot be read from it', 'Give its resource id as "name".');
  if (user === undefined) return {};
  return {
    given: { databaseId: database, databaseUser: user },
    variables: { databaseCloudId: regionalArn('rds-db', 'dbuser:${databaseId}') },
  };
};

/** The id of a cross-region inference profile is its model's id with a geography in front, such as `eu.`. */
const CROSS_REGION = /^(us|us-gov|eu|apac|jp|au|ca|global)\./;

const bedrock: Read = ({ id, name = '' }) => {
  const byName = CROSS_REGION.test(name) ? 'inference-profile' : 'foundation-model';
  const kind = id === undefined ? byName : /^arn:[^:]+:bedrock:[^:]*:[^:]*:([a-z-]+)\//.exec(id)?.[1];
  if (kind === 'foundation-model') return {};
  const mayBeProfile = kind?.endsWith('inference-profile') ?? true;
  return {
    ...(kind && { cloudId: regionalArn('bedrock', `${kind}/\${resourceName}`) }),
    ...(mayBeProfile && { variables: { inferenceProfileArn: '${resourceCloudId}' } }),
  };
};

const vertex: Read = (reference, stack) => {
  const endpoint = /^endpoints\/(.+)$/.exec(reference.name ?? '')?.[1];
  if (endpoint === undefined && !reference.id?.includes('/endpoints/'))
    return reference.name?.includes('/') ? within('publisher', 'publisher')(reference, stack) : {};
  return {
    reference: { ...reference, ...(endpoint && { name: endpoint }) },
    cloudId: `${GCP_PROJECT}/locations/\${region}/endpoints/\${resourceName}`,
  };
};

const FORMS: Readonly<Record<PlatformName, Readonly<Record<string, Read>>>> = {
  aws: { secret: awsSecret, postgres: rdsUser, container: within('clusterName', 'cluster'), model: bedrock },
  gcp: { secret: gcpSecret, model: vertex },
  azure: { secret: within('vaultName', 'vault'), topic: within('namespaceName', 'namespace') },
};

/** How to read a reference to a resource of a built-in type. `stack` has the stack's variables. */
export function formOf(platform: PlatformName, type: string, reference: Reference, stack: Variables): ReferenceForm {
  return own(FORMS[platform], type)?.(reference, stack) ?? {};
}
