import { own, unique } from '../../model/basics/collections';
import type { Deployed, Deployment, HostedPlan } from '../../model/deployment/deployment';
import type { Plan } from '../../model/plan/plan';
import { plannedType } from '../../model/plan/planned-type';
import { meansBuiltIn } from '../../model/declarations/reserved-names';
import { contentsOfPlan } from './contents';
import { declaredIdentities } from './identities';
import { replaced } from './texts';
import { libraries } from '../../model/on-demand';

export interface DeploymentOptions {
  /** Fill the placeholders of a Plan without templates, so that it compares with another version. @default - none */
  readonly values?: Deployed['values'];
  /** The Plan was compiled from stack files, so no app can have added to its template. @default false */
  readonly isFromStackFiles?: boolean;
}

/** What analysis reads of a stack: the app's templates if they were read, and otherwise the declaration. */
export function deploymentOf(
  hosted: HostedPlan,
  { values = {}, isFromStackFiles }: DeploymentOptions = {},
): Deployment {
  const { deployed, links: _links, ...declared } = hosted;
  const plan = withValues(declared, deployed?.values ?? values);
  const found = deployed ?? declarationOf(plan);
  // If the stack declares its own type "topic", an undeclared SNS topic is not of that type, and so has none.
  const resources = found.resources.map((one) =>
    one.declared || meansBuiltIn(plan.resourceTypes, one.type) ? one : { ...one, type: '' },
  );
  const others = unique(resources.map(({ type }) => type)).filter((type) => type && !own(plan.resourceTypes, type));
  const builtIn = others.map((type) => {
    const { BUILT_IN_TYPES } = libraries.resourceTypes();
    const known = BUILT_IN_TYPES.get(type);
    return [type, plannedType(known?.platforms[plan.platform], known)];
  });
  return {
    ...found,
    resources,
    plan,
    isDeclarationAlone: !deployed && !isFromStackFiles,
    declaresNothing: hosted.declaresNothing,
    resourceTypes: { ...plan.resourceTypes, ...Object.fromEntries(builtIn) },
  };
}

export function withValues<T extends Plan>(plan: T, values: Deployed['values']): T {
  return Object.keys(values).length === 0 ? plan : replaced(plan, (name) => own(values, name));
}

function declarationOf(plan: Plan): Deployed {
  const contents = contentsOfPlan(plan);
  const resources = contents.resources.map((resource, at) => {
    const { profile } = plan.resources[at];
    return { ...resource, declared: true, runsAs: profile === undefined ? [] : [profile] };
  });
  return { ...contents, identities: declaredIdentities(plan), resources, templates: [], values: {} };
}
