// Generated stacks as the constructs of an app, and what the app synthesizes.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import * as alien from '../../lib';
import { loadPlans } from './load-plans';
import { PLATFORMS } from './stacks';

export const load = createRequire(`${process.cwd()}/`);

const CONSTRUCTS = {
  storage: alien.Storage,
  queue: alien.Queue,
  kv: alien.Kv,
  vault: alien.Vault,
  'artifact-registry': alien.ArtifactRegistry,
  function: alien.Function,
  build: alien.Build,
};

/** An app that synthesizes to a folder of its own, for the length of one test. */
export class GeneratedApp {
  public readonly folder = mkdtempSync(join(tmpdir(), 'generated-'));
  public readonly app;
  public readonly hosts: any[] = [];

  constructor(public readonly cloud) {
    const outdir = this.folder;
    onTestFinished(() => rmSync(outdir, { recursive: true, force: true }));
    this.app =
      cloud === 'aws'
        ? new (load('aws-cdk-lib').App)({ outdir, builtinCloudFormationValidation: false, treeMetadata: false })
        : new (load('cdktf').App)({ outdir, stackTraces: false });
  }

  /** A stack of the framework. `env` is for AWS. */
  host(id, env?) {
    const { app, cloud } = this;
    const host =
      cloud === 'aws'
        ? new (load('aws-cdk-lib').Stack)(app, id, { env, suppressTemplateIndentation: true })
        : new (load('cdktf').TerraformStack)(app, id);
    if (cloud === 'gcp')
      new (load('@cdktf/provider-google/lib/provider').GoogleProvider)(host, 'google', PLATFORMS.gcp);
    if (cloud === 'azure') {
      new (load('@cdktf/provider-azurerm/lib/provider').AzurermProvider)(host, 'azurerm', {
        subscriptionId: PLATFORMS.azure.subscriptionId,
        storageUseAzuread: true,
        features: [{ storage: [{ dataPlaneAvailable: false }] }],
      });
    }
    this.hosts.push(host);
    return host;
  }

  /** The constructs for data in the shape of a stack file. Its images and existing resources name every cloud. */
  declare(host, { name, platforms, resources: declared, ...props }) {
    const { cloud } = this;
    const stack = new alien.Stack(host, name, { platform: alien.Platform[cloud](platforms[cloud]), ...props });
    const resources = Object.entries<any>(declared).map(([id, { type, existing, image, ...options }]) => {
      const construct = existing
        ? new alien.ExistingResource(stack, id, { type, ...existing[cloud] })
        : new CONSTRUCTS[type](stack, id, { ...options, ...(image && { image: image[cloud] }) });
      return { name: id, type, construct };
    });
    return { stack, resources };
  }

  fileOf({ node: { id } }) {
    return join(this.folder, this.cloud === 'aws' ? `${id}.template.json` : `stacks/${id}/cdk.tf.json`);
  }

  /** The text of each host's template. */
  synthesize(): string[] {
    this.app.synth();
    return this.hosts.map((host) => readFileSync(this.fileOf(host), 'utf8'));
  }

  /** What the command line reads of a stack in the synthesized folder. */
  read(stack) {
    return loadPlans({ from: [this.folder], cwd: this.folder, stack })[0];
  }
}

/** A Terraform resource whose arguments are written as Terraform's JSON has them. */
export function terraformResource(host, type, name, values) {
  const { TerraformResource, TerraformDataSource } = load('cdktf');
  const Element = type.startsWith('data.') ? TerraformDataSource : TerraformResource;
  const made = new Element(host, `${type}-${name}`, { terraformResourceType: type.replace('data.', '') });
  made.overrideLogicalId(name);
  for (const [key, value] of Object.entries(values)) if (value !== undefined) made.addOverride(key, value);
  return made;
}

export function terraformResourcesIn(scope, type): any[] {
  return scope.node.findAll().filter((one) => one.terraformResourceType === type && !one.fqn.includes('data.'));
}

/** Runs `change` once, as an aspect of a Terraform host, when the stack's grants exist. */
export function atSynthesis(host, change) {
  let isDone = false;
  const visit = (node) => {
    if (node !== host || isDone) return;
    isDone = true;
    change();
  };
  load('cdktf').Aspects.of(host).add({ visit });
}
