import { own, unique } from '../../model/basics/collections';
import type { Deployed, Deployment, HostedPlan } from '../../model/deployment/deployment';
import type { Plan } from '../../model/plan/plan';
import { plannedType } from '../../model/plan/planned-type';
import { meansBuiltIn } from '../../model/declarations/reserved-names';
import { contentsOfPlan } from './contents';
import { declaredIdentities } from './identities';
import { replaced } from './texts';
import { libraries } from '../../model/on-demand';

/**
 * What analysis reads of a stack: the app's templates where they were read, and else the declaration.
 *
 * `values` are those of another version of the stack. A declaration takes them, so that the two can be compared.
 */
export function deploymentOf(hosted: HostedPlan, values: Deployed['values'] = {}): Deployment {
  const { deployed, links: _links, ...declared } = hosted;
  const plan = withValues(declared, deployed?.values ?? values);
  const found = deployed ?? declarationOf(plan);
  // Where the stack has a type of its own called "topic", a topic that it does not declare is not one of those.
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
    isDeclarationAlone: !deployed && !hosted.isWhole,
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
