import type { GuardrailRules } from '../declarations/guardrail-rules';
import type { HostedPlan } from './deployment';

/** The suffix of a template that failed the checks at synthesis. No tool deploys such a file, but it can be queried. */
export const REFUSED_SUFFIX = '.refused';

export type TemplateFormat = 'cloudformation' | 'terraform' | 'arm';

/** What a CDK or CDKTF app has synthesized, or would if it did now. */
export type AppOutput = {
  readonly plans: HostedPlan[];
  /** The rules of the app's `Guardrails` constructs. */
  readonly rules: GuardrailRules[];
} & (
  | {
      /** The folder of a cloud assembly. */
      readonly assembly: string;
    }
  | { readonly format: TemplateFormat; readonly templates: AppTemplate[] }
);

/** One stack's template, in memory. */
export interface AppTemplate {
  /** The stack's path in the app. */
  readonly name: string;
  readonly content: unknown;
  readonly stackName?: string;
  readonly account?: string;
  readonly region?: string;
  /** The construct path of each logical id. */
  readonly paths?: Readonly<Record<string, string>>;
}
