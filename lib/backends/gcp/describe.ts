import { defined, own } from '../../model/basics/collections';
import { PermissionsError, quote } from '../../model/basics/diagnostics';
import type { Described, WantedType } from '../backend';
import type { AppBlock } from '../terraform';
import type { GcpContext } from './context';

interface Readable {
  /** The Terraform type, which the resource and the data source share. */
  readonly terraformType: string;
  /** The attribute that holds its short name. */
  readonly name: string;
  /** What goes before that name in an `ExistingResource`'s `name`, such as `endpoints/`. */
  readonly under?: string;
  /** The argument that holds its region, where its IAM name has one. */
  readonly region?: string;
}

const READABLE: Readonly<Record<string, Readable>> = {
  'artifact-registry': {
    terraformType: 'google_artifact_registry_repository',
    name: 'repository_id',
    region: 'location',
  },
  build: { terraformType: 'google_cloudbuild_trigger', name: 'name', region: 'location' },
  container: { terraformType: 'google_cloud_run_v2_service', name: 'name', region: 'location' },
  function: { terraformType: 'google_cloud_run_v2_service', name: 'name', region: 'location' },
  kv: { terraformType: 'google_firestore_database', name: 'name' },
  model: { terraformType: 'google_vertex_ai_endpoint', name: 'name', under: 'endpoints/', region: 'location' },
  postgres: { terraformType: 'google_sql_database_instance', name: 'name' },
  queue: { terraformType: 'google_pubsub_topic', name: 'name' },
  secret: { terraformType: 'google_secret_manager_secret', name: 'secret_id' },
  storage: { terraformType: 'google_storage_bucket', name: 'name' },
  topic: { terraformType: 'google_pubsub_topic', name: 'name' },
};

/** Reads a resource or a data source of the provider. Its name is a reference, so that grants on it wait for it. */
export function describe(
  block: AppBlock | undefined,
  { name: type, builtIn }: WantedType,
  path: string,
  context: GcpContext,
): Described {
  const refuse = (fix: string): PermissionsError =>
    PermissionsError.of({
      code: 'unreadable-construct',
      message: `the construct ${quote(path)} is ${block ? `a ${block.type}` : 'no Terraform resource or data source'}, which cannot stand for a resource of the type ${quote(type)}`,
      fix,
    });
  // Taking a secret's name for the name space would grant on other secrets, and not on that one.
  if (type === 'vault')
    throw refuse('A vault is all the secrets whose ids start with "NAME_". Give that NAME as "name".');

  if (builtIn && type === 'key') {
    if (block?.type === 'google_kms_crypto_key') return { id: block.get('id'), name: block.get('name') };
    throw refuse('Pass a google_kms_crypto_key resource or data source, or give "id" instead.');
  }

  const readable = builtIn ? own(READABLE, type) : undefined;
  if (!block || !(readable ? block.type === readable.terraformType : block.type.startsWith('google_'))) {
    const wanted = readable?.terraformType ?? 'google';
    throw refuse(`Pass a ${wanted} resource or data source, or give "name" or "id" instead.`);
  }

  // The project is taken from the arguments and not as a reference, so that it can be compared with the stack's. A
  // resource that names none is in its provider's project, and failing that in the stack's.
  const given = block.arguments;
  const project =
    block.has('project') === false ? undefined : (textOf(given.project) ?? textOf(block.providerArguments?.project));
  const owner = project !== undefined && context.terraform.same(project, context.project) ? undefined : project;
  if (!readable) {
    // If the app did not set `name`, the attribute holds a whole path and not a short name.
    const name = given.name === undefined ? undefined : block.get('name');
    return defined({ id: block.get('id'), name, owner, region: textOf(given.location) });
  }
  return defined({
    name: (readable.under ?? '') + block.get(readable.name),
    owner,
    region: readable.region && (textOf(given[readable.region]) ?? block.get(readable.region)),
  });
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
