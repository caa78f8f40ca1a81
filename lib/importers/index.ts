import { isRecord } from '../model/basics/collections';
import { PermissionsError, quote, quoteList, Reporter, type Diagnostic } from '../model/basics/diagnostics';
import { parseSet } from '../model/sets/loaded-set';
import type { PermissionSet } from '../model/sets/permission-set';
import { setIdSchema } from '../model/sets/permission-set-schema';
import { suggest } from '../model/basics/suggest';
import { parseTemplate } from '../model/basics/template';
import { awsImporter } from './aws';
import { azureImporter } from './azure';
import { rolesIn } from './azure-document';
import { isCloudFormation, policiesIn, withVariables } from './cloudformation';
import { gcpImporter } from './gcp';
import {
  itemsOf,
  partOf,
  read,
  refuse,
  type Conversion,
  type Importer,
  type ImportOptions,
  type Source,
} from './source';

const IMPORTERS = [awsImporter, gcpImporter, azureImporter];

/** The keys under which the clouds' APIs list roles. */
const LIST_KEYS = ['value', 'roles'];

/** A parsed file of policies or roles. */
export interface ImportFile extends Pick<Conversion, 'parseJson'> {
  /** Names the set if the document has no name. */
  readonly baseName: string;
  readonly documents: readonly Source[];
}

export interface Imported {
  readonly set: PermissionSet;
  /** The choices that were made for the user, and what deserves a second look. */
  readonly diagnostics: Diagnostic[];
}

interface Candidate {
  readonly source: Source;
  readonly importer: Importer;
  readonly names: string[];
  readonly inTemplate?: boolean;
}

/** Makes a set that grants the same as a policy or a role. Throws a `PermissionsError` if no set can. */
export function importSet(file: ImportFile, options: ImportOptions = {}): Imported {
  const candidate = choose(file.documents.flatMap(candidatesIn), options.name);
  checkOptions(candidate.importer, options);
  const reporter = new Reporter();
  const { source, importer, names, inTemplate } = candidate;
  const conversion = { options, reporter, parseJson: file.parseJson, inTemplate };
  const body = importer.convert(inTemplate ? withVariables(source, conversion) : source, conversion);
  reporter.throwIfErrors();
  const set = { id: options.id ?? `imported/${slug([...names, file.baseName]) ?? importer.platform}`, ...body };
  parseSet(set, () => source.locate([]));
  return { set, diagnostics: reporter.diagnostics };
}

function candidatesIn(document: Source): Candidate[] {
  if (!isCloudFormation(document)) return (rolesIn(document) ?? listed(document)).map(recognise);
  return policiesIn(document).map((policy) => ({ ...policy, importer: awsImporter, inTemplate: true }));
}

function listed(document: Source): Source[] {
  const list = LIST_KEYS.map((key) => partOf(document, key)).find(({ data }) => Array.isArray(data)) ?? document;
  const items = itemsOf(list);
  return items.length > 0
    ? items
    : refuse(list, { message: 'the list is empty', fix: 'Check the name that you asked the cloud for.' });
}

function recognise(source: Source): Candidate {
  const { data } = source;
  const importer = isRecord(data) ? IMPORTERS.find((one) => one.recognises(data)) : undefined;
  if (importer) return { source, importer, names: importer.names(source) };
  return refuse(source, {
    message: 'this is not an AWS policy, a GCP role or an Azure role definition',
    fix: 'Give a document with "Statement", with "includedPermissions", or with a list of "permissions" or "Actions".',
  });
}

function choose(candidates: readonly Candidate[], name: string | undefined): Candidate {
  const matches = (one: string): boolean => one.toLowerCase() === name?.toLowerCase();
  const found = candidates.filter(({ names }) => name === undefined || names.some(matches));
  if (found.length === 1) return found[0];
  const known = (found.length > 0 ? found : candidates).flatMap(({ names }) => names.slice(0, 1));
  if (found.length === 0) {
    const fix = known.length > 0 ? suggest(name!, known) : 'Leave out --name. --id names the set.';
    throw PermissionsError.of({ code: 'usage', message: `the file has no policy or role ${quote(name)}`, fix });
  }
  const choosable = name === undefined && known.length > 0;
  return refuse(found[1].source, {
    message: `the file has ${found.length} policies or roles${name ? ` named ${quote(name)}` : ''}, and only one can be imported at a time`,
    fix: choosable ? `Choose one with --name: ${quoteList(known, 5)}.` : 'Put each in a file of its own.',
  });
}

function checkOptions({ platform, title }: Importer, options: ImportOptions): void {
  const misuse = (option: string, why: string): never => {
    const message = `${option} does not apply to ${title}${why}`;
    throw PermissionsError.of({ code: 'usage', message, fix: 'Leave it out.' });
  };
  if (options.platform && options.platform !== platform) misuse(`--platform ${options.platform}`, '');
  if (options.scope !== undefined && platform === 'aws') misuse('--scope', ', which names its own resources');
  if (options.byName && platform !== 'gcp') misuse('--by-name', ': only a GCP role can be bound by its name');
  if (options.id !== undefined) read(setIdSchema, { data: options.id, locate: () => ({}) }, '--id');
  parseTemplate(options.scope ?? '');
}

/** The first name that has letters or digits, as `amazon-s3-read-only-access`. */
function slug(names: readonly string[]): string | undefined {
  const words = (name: string): string[] =>
    name
      .slice(0, 128)
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ')
      .match(/[A-Za-z0-9]+/g) ?? [];
  return names.map((name) => words(name).join('-').toLowerCase().slice(0, 190)).find(Boolean);
}
