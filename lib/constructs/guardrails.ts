import { Construct } from 'constructs';
import type { Acknowledgement, Guardrail } from '../model/declarations/access-model';
import { constructId } from '../model/basics/construct-id';
import { Declarations } from '../model/declarations/declarations';
import type { Place } from '../model/basics/diagnostics';
import { addFragment } from '../model/declarations/fragment';
import { rulesIn, type GuardrailRules } from '../model/declarations/guardrail-rules';
import { formatPath, type Path } from '../model/basics/validate';
import { loadAppHooks } from './internal/backend-loader';
import { callSite } from './internal/call-site';
import { onDemand } from './on-demand';

/** Options of `Guardrails`. */
export interface GuardrailsProps {
  /**
   * Access that must never exist in the app.
   *
   * Name an identity or a resource by its construct path, its logical id, its Terraform address or its name in the
   * cloud. A construct path may be relative to this construct's scope.
   */
  readonly guardrails: Guardrail[];
  /** Named lists of resources and of other groups, which the guardrails can refer to. @default - none */
  readonly groups?: Record<string, string[]>;
  /**
   * Findings that you accept, each with a reason.
   *
   * An acknowledgement with the id `not-read` also stops the unread part that it names from making an answer "depends".
   *
   * @default - none
   */
  readonly acknowledgements?: Acknowledgement[];
}

/**
 * Fails the synthesis of a CDK or CDKTF app whose templates break a guardrail.
 *
 * It works in any app, including one that has no `Stack` of this library.
 */
export class Guardrails extends Construct {
  public constructor(scope: Construct, id: string, props: GuardrailsProps) {
    super(scope, constructId(id));
    const { guardrails, groups, acknowledgements, ...unknown } = props ?? {};
    const [declarations, site] = [new Declarations(), callSite()];
    const locate = (path: Path): Place => ({
      ...site,
      path: [this.node.path, formatPath(path)].filter(Boolean).join(' '),
    });
    const refuse = (code: string, message: string, fix: string, path: Path): void =>
      declarations.reporter.error({ code, message, fix }, locate(path));
    const tokens = (text: string, path: Path): string => {
      if (text.includes('Token['))
        refuse('invalid-value', 'a guardrail cannot contain a token', "Give the construct's path, `node.path`.", path);
      return text;
    };
    for (const key of Object.keys(unknown))
      refuse('unknown-key', `Guardrails has no option "${key}"`, 'Give "guardrails", "groups" or "acknowledgements".', [
        key,
      ]);
    if (guardrails === undefined)
      refuse('invalid-value', 'no "guardrails" are given', 'Give "guardrails" a list of guardrails.', []);
    addFragment(declarations, { data: { guardrails, groups, acknowledgements }, locate, tokens });
    loadAppHooks(this).guard({
      scope: this,
      rules: { ...(rulesIn(declarations) as GuardrailRules), within: scope.node.path },
      verify: (output) => onDemand.verify().verify(output),
    });
  }
}
