// The references that a type's one form of id cannot read: a name with its parent's, or an id of another form.
import { own } from '../../model/basics/collections';
import { isDeferred } from '../../model/plan/deferred';
import { quote } from '../../model/basics/diagnostics';
import type { PlatformName } from '../../model/clouds/platform-name';
import { GCP_PROJECT, regionalArn } from '../../model/resource-types/cloud-ids';
import type { Reference } from '../../model/declarations/stack-schema';
import type { Variables } from '../../model/sets/variables';
import { refuseReference } from './invalid-reference';

/** How a reference is to be read. What is left out is as for any type. */
export interface ReferenceForm {
  readonly reference?: Reference;
  /** Instead of the type's form of id. */
  readonly cloudId?: string;
  /** Templates for more variables, or for other values of the type's own. */
  readonly variables?: Variables;
  /** Values that the reference gives. */
  readonly given?: Variables;
}

/** The variables that only some references give, and that a set may name under `onlyWith`. */
export const REFERENCE_VARIABLES = ['inferenceProfileArn'];

type Read = (reference: Reference, stack: Variables) => ReferenceForm;

/** The text before and after the first slash. A placeholder's name holds none. */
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
      `${quote(reference.name)} does not say which ${parent} holds it`,
      `Give "${parent.toUpperCase()}/NAME", or its "id".`,
    );
  };
}

const awsSecret: Read = ({ id = '', name }) => {
  const isWhole = /:secret:.+-[A-Za-z0-9]{6}$/.test(id) && !id.endsWith(`:secret:${name}`);
  return isWhole ? { cloudId: regionalArn('secretsmanager', 'secret:${resourceName}-${secretSuffix}') } : {};
};

/** Google takes the project's id in a secret's name too. Another project's number is not known, and its id stands in. */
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
      `${quote(name ?? id)} is not the resource id by which IAM knows a database, such as "db-ABC123" or "cluster-ABC123"`,
      'Give as "name" its DbiResourceId or DbClusterResourceId, which `aws rds describe-db-instances` and `describe-db-clusters` show.',
    );
  }
  if (named === undefined)
    refuseReference('its id is a token, which does not show the database', 'Give its resource id as "name".');
  if (user === undefined) return {};
  return {
    given: { databaseId: database, databaseUser: user },
    variables: { databaseCloudId: regionalArn('rds-db', 'dbuser:${databaseId}') },
  };
};

/** The id of one of AWS's inference profiles is that of its model, after a part of the world. */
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

/** For a reference to a built-in type. `stack` has the stack's variables. */
export function formOf(platform: PlatformName, type: string, reference: Reference, stack: Variables): ReferenceForm {
  return own(FORMS[platform], type)?.(reference, stack) ?? {};
}
