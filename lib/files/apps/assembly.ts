// The stacks of a CDK cloud assembly: the folder that `cdk synth` writes.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { asList, isRecord } from '../../model/basics/collections';
import type { CloudFormationTemplate } from '../../readers/reader';
import { readGenerated, readManifest, readSynthesizedTemplate } from './generated';

/** A stack of an assembly, nested stacks and those of stages included. */
export interface AssemblyStack {
  /** The artifact's id, after which its Plan file is named. */
  readonly id: string;
  readonly folder: string;
  /** Such as `Prod/Shop`. */
  readonly displayName: string;
  /** Absent for a nested stack, which is read with its parent. */
  readonly read?: () => CloudFormationTemplate;
  /** The data of its constructs' metadata of one type. */
  readonly metadata?: (type: string) => unknown[];
}

type Artifact = Record<string, unknown> & { readonly properties: Record<string, unknown> };

/** The CDK does not clear its output folder, so only the stacks that the manifest lists count. */
export function assemblyStacks(folder: string, cwd: string): AssemblyStack[] {
  const { artifacts } = readManifest(folder, cwd) ?? {};
  const all = Object.entries(isRecord(artifacts) ? artifacts : {}).filter(
    (entry): entry is [string, Artifact] => isRecord(entry[1]) && isRecord(entry[1].properties),
  );
  // A nested stack is not an artifact. Its template is an asset of its parent, listed under its hash.
  const nested = new Map<string, string>();
  for (const [, { type, properties }] of all) {
    const listed =
      type === 'cdk:asset-manifest' && isPlainFileName(properties.file) ? join(folder, properties.file) : undefined;
    const assets = listed && existsSync(listed) ? readGenerated(listed, cwd) : undefined;
    for (const [hash, asset] of Object.entries(isRecord(assets) && isRecord(assets.files) ? assets.files : {})) {
      const path = isRecord(asset) && isRecord(asset.source) ? asset.source.path : undefined;
      if (isPlainFileName(path) && path.endsWith('.nested.template.json')) nested.set(hash, path);
    }
  }
  const stacks = all.flatMap(([id, artifact]): AssemblyStack[] => {
    const { type, properties, displayName } = artifact;
    if (type === 'cdk:cloud-assembly' && isPlainFileName(properties.directoryName))
      return assemblyStacks(join(folder, properties.directoryName), cwd);
    if (type !== 'aws:cloudformation:stack') return [];
    const stack = { id, folder, displayName: typeof displayName === 'string' ? displayName : id };
    let entries: MetadataEntry[] | undefined;
    const ofType = (wanted: string): MetadataEntry[] =>
      (entries ??= metadataOf(artifact, folder, cwd)).filter((one) => one.type === wanted);
    const paths = (): string[][] => ofType('aws:cdk:logicalId').map(({ path, data }) => [path, String(data)]);
    const read = (): CloudFormationTemplate => templateOf(stack, artifact, paths(), nested, cwd);
    return [{ ...stack, read, metadata: (wanted) => ofType(wanted).map(({ data }) => data) }];
  });
  const inner = [...new Set(nested.values())].map((file) => basename(file, '.nested.template.json'));
  return [
    ...stacks,
    ...inner.flatMap((name) => [name, `${name}.nested`].map((id) => ({ id, folder, displayName: name }))),
  ];
}

function templateOf(
  { id, folder, displayName }: AssemblyStack,
  artifact: Artifact,
  paths: readonly string[][],
  nestedFiles: ReadonlyMap<string, string>,
  cwd: string,
): CloudFormationTemplate {
  const { templateFile, stackName = id, parameters } = artifact.properties;
  const [, account, region] =
    /^aws:\/\/(?:unknown-account|(\d+))\/(?:unknown-region|(.+))$/.exec(String(artifact.environment)) ?? [];
  const read = (name: string, file: string, depth: number): CloudFormationTemplate => {
    const template = readSynthesizedTemplate(join(folder, file), cwd);
    const own = pathsByLogicalId(paths, name);
    const resources =
      isRecord(template.content) && isRecord(template.content.Resources) ? template.content.Resources : {};
    const nested = Object.entries(resources).flatMap(([logicalId, resource]) => {
      if (!isRecord(resource) || resource.Type !== 'AWS::CloudFormation::Stack' || depth > MOST_NESTING) return [];
      const hash = /([0-9a-f]{64})\.json/.exec(JSON.stringify(resource.Properties) ?? '')?.[1];
      const inner = nestedFiles.get(hash ?? '');
      const path = own[logicalId]?.replace(/\.NestedStack\/[^/]+$/, '') ?? `${name}/${logicalId}`;
      return inner ? [[logicalId, read(path, inner, depth + 1)]] : [];
    });
    return { ...template, name, account, region, paths: own, nested: Object.fromEntries(nested) };
  };
  const file = isPlainFileName(templateFile) ? templateFile : `${id}.template.json`;
  return {
    ...read(displayName.replace(/ \([^()]*\)$/, ''), file, 0),
    stackName: String(stackName),
    parameters: isRecord(parameters) ? parameters : undefined,
  };
}

/** Deeper than any app nests. A template that was edited to include itself stops here, and is reported as unread. */
const MOST_NESTING = 8;

interface MetadataEntry {
  readonly path: string;
  readonly type: unknown;
  readonly data: unknown;
}

/** A stack's metadata entries, which include those of its nested stacks. */
function metadataOf(
  { metadata, additionalMetadataFile: file }: Artifact,
  folder: string,
  cwd: string,
): MetadataEntry[] {
  const more =
    isPlainFileName(file) && existsSync(join(folder, file)) ? readGenerated(join(folder, file), cwd) : undefined;
  return [metadata, more].filter(isRecord).flatMap((byPath) =>
    Object.entries(byPath).flatMap(([path, entries]) =>
      asList(entries)
        .filter(isRecord)
        .map(({ type, data }) => ({ path: path.slice(1), type, data })),
    ),
  );
}

function pathsByLogicalId(paths: readonly string[][], stack: string): Record<string, string> {
  const below = paths.filter(([path]) => path.startsWith(`${stack}/`));
  const inner = below.flatMap(([path]) => /^(.*)\.NestedStack\/[^/]+$/.exec(path)?.[1] ?? []);
  const own = below.filter(([path]) => !inner.some((nested) => path.startsWith(`${nested}/`)));
  return Object.fromEntries(own.map(([path, logicalId]) => [logicalId, path]));
}

function isPlainFileName(name: unknown): name is string {
  return typeof name === 'string' && /^[^./\\][^/\\]*$/.test(name);
}
