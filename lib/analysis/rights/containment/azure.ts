// What Azure allows: any assignment whose role holds the operation, whose scope holds the resource, and whose condition
// is met.
import { isKnownDataAction } from '../../../model/clouds/azure-data-actions';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { unique } from '../../../model/basics/collections';
import type { AzureAccess } from '../../../model/deployment/contents';
import { quote } from '../../../model/basics/diagnostics';
import { BUILT_IN_TYPES } from '../../../model/resource-types';
import { azureVariants, matchesAzureAction } from '../../../model/basics/wildcard';
import type { ClauseSource } from '../../policies/clause';
import type { Model } from '../../policies/model';
import { isOpaqueRole } from '../rights';
import { isWholeRole } from '../whole-roles';
import { ACTION, allOf, ALWAYS, anyOf, mapTests, NEVER, not, RESOURCE, test, type Formula } from './formula';
import {
  clausesOf,
  conditionReader,
  isNear,
  whenDeployed,
  type Allowed,
  type Asker,
  type Attempt,
  type RequestSet,
} from './request-set';
import type { Solution } from './solve';
import { matchesText } from './texts';
import type { Hints } from './values';

/** Operations that can be asked at any scope. */
const ON_ANYTHING = ['write', 'delete', 'read'].map((verb) => `Microsoft.Authorization/roleAssignments/${verb}`);

function actionIn(patterns: readonly string[], except: readonly string[] = [], action?: string): Formula {
  const listed = (some: readonly string[]): Formula => {
    if (action !== undefined) return some.some((pattern) => matchesAzureAction(pattern, action)) ? ALWAYS : NEVER;
    return some.length === 0 ? NEVER : test(ACTION, 'like', some.flatMap(azureVariants));
  };
  return allOf([listed(patterns), not(listed(except))]);
}

function below(scope: string): Formula {
  return scope === '/' || scope === '*'
    ? ALWAYS
    : test(RESOURCE, 'like', [lowerCaseId(scope), `${lowerCaseId(scope)}/*`]);
}

export class AzureAllowed implements Allowed {
  private readonly readCondition = conditionReader('azure');

  public constructor(private readonly model: Model) {}

  public requestSetOf(requestSet: RequestSet, _asker: Asker, action?: string): Formula {
    const { source } = requestSet;
    const isRest = source && isOpaqueRole(requestSet.action);
    return allOf([
      isRest ? this.holds(source, requestSet) : actionIn([requestSet.action], requestSet.exceptActions, action),
      below(requestSet.target),
      source ? this.conditionOf(source, action) : ALWAYS,
    ]);
  }

  public allows(requestSet: RequestSet, asker: Asker, action?: string): Formula {
    const target = lowerCaseId(requestSet.target);
    return anyOf(
      clausesOf(this.model, asker).map(({ source, target: scope }) => {
        const isGroup = /^\/providers\/Microsoft\.Management\//i.test(scope) && lowerCaseId(scope) !== target;
        if (!isGroup && !isNear(lowerCaseId(scope), target)) return NEVER;
        const within = isGroup ? test(`what lies in ${scope}`) : below(scope);
        return allOf([this.holds(source, requestSet, action), within, this.conditionOf(source, action)]);
      }),
    );
  }

  public *attempts({ action: pattern, dataAction, target }: RequestSet): Iterable<Attempt> {
    if (isOpaqueRole(pattern)) return yield {};
    if (!pattern.includes('*')) return yield { action: pattern };
    const types = [...BUILT_IN_TYPES.values()].flatMap(({ platforms }) =>
      Object.values(platforms.azure?.verbs ?? {}).flat(),
    );
    const known = [...types.map((one) => (typeof one === 'string' ? one : one.action)), ...ON_ANYTHING];
    const listed = [...(this.model.catalog.azureOperations?.values() ?? [])].filter(({ data, control }) =>
      dataAction ? data : control,
    );
    // Below a resource group, an operation is about the provider of its scope, or else about access and tags.
    const provider = /^.*\/providers\/([^/]+\/)/i.exec(target.replace(/^\/providers\//i, ''))?.[1].toLowerCase() ?? '';
    for (const action of unique([
      ...known.filter((one) => isKnownDataAction(one) === !!dataAction),
      ...listed.map(({ name }) => name),
    ])) {
      const fits = action.toLowerCase().startsWith(provider) || /^Microsoft\.(Authorization|Resources)\//.test(action);
      if (fits && matchesAzureAction(pattern, action)) yield { action };
    }
    yield {};
  }

  /** Where no known operation shows a gain, the witness has a pattern of them. */
  public hintsFor(subject: string): Hints {
    return { required: subject.startsWith('the '), ...(subject === ACTION && { filler: () => '*' }) };
  }

  public resourceIn(solution: Solution, { target }: RequestSet): string {
    const [found = lowerCaseId(target)] = solution.get(RESOURCE) ?? [];
    const start = target.replace(/\*$/, '');
    return found.startsWith(lowerCaseId(start)) ? start + found.slice(start.length) : found;
  }

  /** The request set says whether it is about data, since a wildcard under `actions` gives no data action. */
  private holds(source: ClauseSource, { action: pattern, dataAction }: RequestSet, action?: string): Formula {
    const { permissions, at, kind, document, actions } = source;
    if (permissions) {
      if (!dataAction)
        return isOpaqueRole(pattern) ? NEVER : actionIn(permissions.actions, permissions.notActions, action);
      return (at as AzureAccess).kind === 'lighthouse'
        ? NEVER
        : actionIn(permissions.dataActions, permissions.notDataActions, action);
    }
    if (isWholeRole(`roles/${actions[0]}`)) return NEVER;
    const asked = action ?? (isOpaqueRole(pattern) ? undefined : pattern);
    if (asked !== undefined && source.covers({ action: asked, dataAction }) === false) return NEVER;
    if (kind === 'unread') return test(`what ${document} allows, which was not read`);
    return test(`which operations the role ${quote(actions[0])} holds, which --catalog would tell`);
  }

  private conditionOf({ condition, deployed, kind }: ClauseSource, action?: string): Formula {
    const read = kind === 'unread' ? ALWAYS : this.readCondition(condition);
    const known = mapTests(read, (one) =>
      one.subject !== ACTION || action === undefined ? one : matchesText(one, action.toLowerCase()) ? ALWAYS : NEVER,
    );
    return allOf([known, whenDeployed(deployed)]);
  }
}
