import type { OidcSubject } from '../declarations/access-model';
import type { Contents, DeployedResource, Located } from './contents';
import { PLAN_FILE_SUFFIX, type Plan, type PlannedType, type Scope } from '../plan/plan';

/** What every named part of a Deployment has. */
export interface Named extends Located {
  /** As declared; or else its address, with its template or stack before it where two would be equal. */
  readonly name: string;
  /** Findings about it are reported with another stack of the same app. */
  readonly elsewhere?: boolean;
}

/** Anyone who can be asked about. */
export interface NamedIdentity extends Named {
  /** An `identity` is one that the templates create and the stack does not declare. */
  readonly kind: 'profile' | 'member' | 'identity' | 'outside';
  /** As policies name it. Absent for a member who has none on this cloud. */
  readonly principal?: string;
  /** The subject that it signs in with. */
  readonly oidc?: OidcSubject;
  /** The identity as the object of a question. */
  readonly scope?: Scope;
  /** It is the vendor's own principal, which holds the management profile. */
  readonly manager?: boolean;
  /** It is everyone. */
  readonly public?: boolean;
}

export interface NamedResource extends DeployedResource, Named {
  /** The stack declares it. */
  readonly declared?: boolean;
  /** The names of the identities that its code runs as. */
  readonly runsAs: string[];
}

/** All that a source deploys on one cloud, under the names of one of its stacks. */
export interface Deployed extends Omit<Contents, 'identities' | 'resources'> {
  readonly identities: NamedIdentity[];
  readonly resources: NamedResource[];
  /** The templates that were read. With none, it holds the stack's declaration alone. */
  readonly templates: string[];
  /** What the templates show the Plan's placeholders to be, by name. */
  readonly values: Readonly<Record<string, string>>;
}

/** All that analysis reads. */
export interface Deployment extends Deployed {
  /** Lends origins, groups, guardrails and acknowledgements, with `values` filled in. It decides no access. */
  readonly plan: Plan;
  /** It comes from a Plan file without the templates, to which an app may have added. */
  readonly isDeclarationAlone: boolean;
  /** It comes from templates alone. */
  readonly declaresNothing?: boolean;
  /** The Plan's types, and the built-in ones of the resources that it does not declare. */
  readonly resourceTypes: Readonly<Record<string, PlannedType>>;
}

/** Ties a Plan to the template that was synthesized from it. */
export interface TemplateLinks {
  /** The template's name. */
  readonly template: string;
  /** The addresses of what the template creates, by declared name. */
  readonly profiles: Readonly<Record<string, string>>;
  readonly resources: Readonly<Record<string, string>>;
  /** For each placeholder, the expression that stands for it, and the template in which that is evaluated. */
  readonly values: Readonly<Record<string, { readonly template: string; readonly expression: unknown }>>;
}

/** Synthesis writes the links of a Plan file's Plans, in their order, to a file beside it. */
export function linksFileOf(planFile: string): string {
  return `${planFile.slice(0, -PLAN_FILE_SUFFIX.length)}.alien-links.json`;
}

/** A Plan with what is known of its surroundings. */
export interface HostedPlan extends Plan {
  /** The framework's stack that holds it, if it came from an app. */
  readonly host?: string;
  /** It stands for templates that came with no Plan. */
  readonly declaresNothing?: boolean;
  readonly links?: TemplateLinks;
  /** What the app's templates hold. An export keeps it, so that it still answers for the whole app. */
  readonly deployed?: Deployed;
}

/** The name by which `--stack` finds a Plan. */
export function stackLabel({ host, stack }: Pick<HostedPlan, 'host' | 'stack'>): string {
  return host ? `${host}/${stack}` : stack;
}
