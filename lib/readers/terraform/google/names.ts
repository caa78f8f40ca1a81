// The names that IAM knows resources by, from the arguments that Terraform has for them.
import { own } from '../../../model/basics/collections';
import type { Instance } from '../configuration/instance';
import type { Workspace } from '../configuration/workspace';
import { isGenerated } from '../language/unknowns';
import { isUnknown } from '../language/values';
import { NAMES } from './types';

/** A resource's name, with its parts. */
export interface Name {
  readonly id: string;
  readonly short: string;
  readonly project?: string;
  readonly region?: string;
}

const ACCOUNT_EMAIL = /^.*@(.+)\.iam\.gserviceaccount\.com$|^(.+)@appspot\.gserviceaccount\.com$/;

/** These arguments always hold a full resource name, never a short one. */
const WHOLE_NAME = /^(service_account_id|key_ring|key_ring_id|crypto_key_id|\w+_store_id|policy_tag)$/;

export function kindOf(instance: Instance): string {
  return instance.type.slice('google_'.length);
}

function numbers(workspace: Workspace): { ofProject: Map<string, string>; projects: Map<string, string> } {
  const known = workspace.memo('project numbers', () => ({
    ofProject: new Map<string, string>(),
    projects: new Map<string, string>(),
    isFilled: false,
  }));
  if (!known.isFilled) {
    known.isFilled = true;
    for (const [name, { template, shown = [] }] of workspace.roots) {
      for (const { type, settings } of shown) {
        const [project, whole] = [settings.text('project', 'project_id'), settings.text('name')];
        const number =
          type === 'google_project' ? settings.text('number') : /^projects\/(\d+)\//.exec(whole ?? '')?.[1];
        if (project === undefined || number === undefined || project === number) continue;
        known.ofProject.set(project, number);
        known.projects.set(number, project);
      }
      for (const pair of template.assumed?.projectNumbers ?? []) {
        const [project, number] = pair.map((text) => workspace.textOf(name, text));
        known.ofProject.set(project, number);
        known.projects.set(number, project);
      }
    }
  }
  return known;
}

/** One project has one placeholder for its number, in all templates. */
export function projectNumber(workspace: Workspace, project: string): string {
  const { ofProject, projects } = numbers(workspace);
  if (/^\d+$/.test(project) || projects.has(project)) return project;
  let number = ofProject.get(project);
  if (number === undefined) {
    number = workspace.evaluation.unknowns.make('', { label: `${project}.number` });
    ofProject.set(project, number);
    projects.set(number, project);
  }
  return number;
}

/** A project's id, from its id, its name or a number that was looked up. */
export function projectId(workspace: Workspace, project: string): string {
  const bare = project.replace(/^projects\//, '');
  return numbers(workspace).projects.get(bare) ?? bare;
}

/** `project`, `region` or `zone`: the instance's own, or else its provider's. */
export function inherited(instance: Instance, name: string): string {
  const given = instance.settings.text(name) ?? instance.source.provider().text(name);
  const zone = name === 'region' ? instance.source.provider().text('zone') : undefined;
  const text = given ?? /^(.*)-[a-z]$/.exec(zone ?? '')?.[1];
  if (text === undefined) return instance.workspace.evaluation.unknowns.make('', { label: `google.${name}` });
  return name === 'project' ? projectId(instance.workspace, text) : text;
}

interface Segment {
  /** The text before it, such as `/topics/`. */
  readonly before: string;
  readonly names: string[];
}

const forms = new Map<string, { segments: Segment[]; end: string }>();

function formOf(template: string): { segments: Segment[]; end: string } {
  let form = forms.get(template);
  if (!form) {
    const segments = [...template.matchAll(/([^{}]*)\{([^}]+)\}/g)].map(([, before, names]) => ({
      before,
      names: names.split('|'),
    }));
    forms.set(template, (form = { segments, end: template.slice(template.lastIndexOf('}') + 1) }));
  }
  return form;
}

/** Fills `parts` up to `last` from a whole name, a URL, or a short form such as `PROJECT/LOCATION/RING`. */
function spread(value: string, segments: readonly Segment[], last: number, parts: (string | undefined)[]): void {
  const pieces = value.replace(/^gs:\/\/|\/$/g, '').split('/');
  const collections = segments.map(({ before }) => before.split('/').at(-2) ?? '');
  const isWhole = pieces.some((piece) => piece === 'projects' || collections.includes(piece)) && pieces.length > 1;
  parts[last] = pieces.at(-1);
  for (let at = last - 1; at >= 0; at--) {
    const position = isWhole ? pieces.indexOf(collections[at]) + 1 || -1 : pieces.length - 1 - (last - at);
    if (position >= 0 && pieces[position] !== '-') parts[at] ??= pieces[position];
  }
}

/** The name of the resource of the type `kind` that an instance is, or binds a role on. */
export function nameOf(instance: Instance, kind: string, given?: string): Name | undefined {
  const template = own(NAMES, kind);
  if (!template) return undefined;
  const { workspace, settings } = instance;
  const { segments, end } = formOf(template);
  const parts: (string | undefined)[] = [];
  // An argument that is not known may be a whole name, in any project.
  let open: string | undefined;
  for (let at = segments.length - 1; at >= 0; at--) {
    if (parts[at] !== undefined) continue;
    const names = segments[at].names.map((name) => (name === 'number' ? 'project' : name));
    const value = (at === segments.length - 1 ? given : undefined) ?? settings.text(...names);
    if (value !== undefined) spread(value, segments, at, parts);
    else if (open !== undefined) parts[at] = workspace.evaluation.unknowns.member(open, names[0]);
    else parts[at] = fallback(instance, kind, names);
    const [start, ...below] = value?.split('/') ?? [];
    const isWhole =
      below.length === 0 ? WHOLE_NAME.test(names[0]) : segments.some(({ before }) => before === `/${below[0]}/`);
    if (isUnknown(start) && !isGenerated(start) && isWhole) open = start;
    const account = kind === 'service_account' ? ACCOUNT_EMAIL.exec(parts[at] ?? '') : null;
    if (account) parts[0] = account[1] ?? account[2];
  }
  const isProject = (at: number): boolean => segments[at].before === 'projects/';
  const project = isProject(0) ? projectId(workspace, parts[0] as string) : undefined;
  if (project !== undefined) parts[0] = segments[0].names[0] === 'number' ? projectNumber(workspace, project) : project;
  return {
    id: segments.map(({ before }, at) => before + parts[at]).join('') + end,
    short: parts.at(-1) as string,
    project,
    region: parts[segments.findIndex(({ before }) => before.endsWith('/locations/'))],
  };
}

function fallback(instance: Instance, kind: string, names: readonly string[]): string {
  if (kind === 'cloudbuild_trigger' && names[0] === 'location') return 'global';
  const shared = names.find((name) => name === 'project' || name === 'region' || name === 'zone');
  if (shared) return inherited(instance, shared);
  const prefix = names.includes('name') ? instance.settings.text('name_prefix') : undefined;
  // A resource that a grant names exists already, so its name is unknown and not generated.
  return instance.isData || kind !== kindOf(instance)
    ? instance.unknown(names[0])
    : (prefix ?? '') + instance.generated(names.at(-1) as string);
}

/** The email of the account that an instance creates or looks up. */
export function accountEmail(instance: Instance): string {
  const id = instance.settings.text('account_id')?.split('/').at(-1) ?? instance.unknown('account_id');
  if (id.includes('@')) return id;
  // A project inside a domain is written `example.com:app`.
  const domain = inherited(instance, 'project').split(':').reverse().join('.');
  return `${id}@${domain}.iam.gserviceaccount.com`;
}

/** The name of an instance itself. */
export function ownName(instance: Instance): Name | undefined {
  const kind = kindOf(instance);
  if (kind === 'project' && !instance.isData)
    return nameOf(instance, kind, instance.settings.text('project_id') ?? instance.unknown('project_id'));
  if (kind === 'folder' && !instance.isData)
    return nameOf(instance, kind, instance.settings.text('folder_id', 'name') ?? instance.generated('folder_id'));
  return nameOf(instance, kind, kind === 'service_account' ? accountEmail(instance) : undefined);
}

/** An account's member, from its email or its name. */
export function accountMember(account: string): string {
  return `serviceAccount:${account.replace(/^serviceAccount:|.*\//, '')}`;
}

export function defaultAccount(workspace: Workspace, project: string, kind: 'compute' | 'appspot'): string {
  if (kind === 'appspot') return `${project}@appspot.gserviceaccount.com`;
  return `${projectNumber(workspace, project)}-compute@developer.gserviceaccount.com`;
}
