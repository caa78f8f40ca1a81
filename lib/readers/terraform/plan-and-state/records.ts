// The resources in `terraform show -json` and in a state file: https://developer.hashicorp.com/terraform/internals/json-format
import { asList, isRecord } from '../../../model/basics/collections';
import { PermissionsError, type Place, quote } from '../../../model/basics/diagnostics';

export type Json = Record<string, unknown>;
type Path = readonly (string | number)[];

/** One instance. `unknown` and `sensitive` have the shape of `values`, with `true` at each such value. */
export interface ResourceRecord {
  readonly address: string;
  readonly type: string;
  readonly isData: boolean;
  readonly values: Json;
  readonly unknown?: unknown;
  readonly sensitive?: unknown;
  /** Where it stands in the file. */
  readonly path: Path;
  /** Terraform has put off planning it. */
  readonly isDeferred?: boolean;
}

export function recordOf(value: unknown): Json {
  return isRecord(value) ? value : {};
}

function each(list: unknown, path: Path): [Json, Path][] {
  return asList(list).map((item, at) => [recordOf(item), [...path, at]]);
}

function head({ address, type, mode }: Json, path: Path): Pick<ResourceRecord, 'address' | 'type' | 'isData' | 'path'> {
  return { address: String(address).replace(/[⟦⟧]/g, '?'), type: String(type), isData: mode === 'data', path };
}

function inModule(module: unknown, path: Path): ResourceRecord[] {
  const { resources, child_modules: children } = recordOf(module);
  return [
    ...each(resources, [...path, 'resources']).map(([one, at]) => ({
      ...head(one, at),
      values: recordOf(one.values),
      sensitive: one.sensitive_values,
    })),
    ...each(children, [...path, 'child_modules']).flatMap(([child, at]) => inModule(child, at)),
  ];
}

function planned(change: Json, path: Path, isDeferred?: boolean): ResourceRecord[] {
  const {
    after,
    before,
    actions,
    after_unknown: unknown,
    after_sensitive: sensitive,
    before_sensitive: was,
  } = recordOf(change.change);
  // What Terraform only forgets stays in the cloud.
  if (`${asList(actions).join()}` === 'forget')
    return [{ ...head(change, path), values: recordOf(before), sensitive: was }];
  return isRecord(after) && change.deposed === undefined
    ? [{ ...head(change, path), values: after, unknown, sensitive, isDeferred }]
    : [];
}

/** What will exist once a plan is applied. A plan lists no change for a data source that it has read, or for what `-target` left out. */
function inPlan(plan: Json): ResourceRecord[] {
  const changes = each(plan.resource_changes, ['resource_changes']);
  const changed = new Set(changes.flatMap(([{ address, previous_address: previous }]) => [address, previous]));
  const prior = inModule(recordOf(recordOf(plan.prior_state).values).root_module, [
    'prior_state',
    'values',
    'root_module',
  ]);
  const values = inModule(recordOf(plan.planned_values).root_module, ['planned_values', 'root_module']);
  const unchanged = new Map(
    [...prior, ...values].filter(({ address }) => !changed.has(address)).map((one) => [one.address, one]),
  );
  return [
    ...changes.flatMap(([change, at]) => planned(change, at)),
    ...each(plan.deferred_changes, ['deferred_changes']).flatMap(([one, at]) =>
      planned(recordOf(one.resource_change), at, true),
    ),
    ...unchanged.values(),
  ];
}

function inStateFile(state: Json): ResourceRecord[] {
  return each(state.resources, ['resources']).flatMap(([resource, at]) =>
    each(resource.instances, [...at, 'instances']).map(
      ([{ index_key: key, attributes, sensitive_attributes: marked }, path]) => {
        const { module, mode, type, name } = resource;
        const address =
          [module, mode === 'data' && mode, type, name].filter(Boolean).join('.') +
          (key === undefined ? '' : `[${JSON.stringify(key)}]`);
        const sensitive = Object.fromEntries(asList(marked).map((steps) => [recordOf(asList(steps)[0]).value, true]));
        return { ...head({ ...resource, address }, path), values: recordOf(attributes), sensitive };
      },
    ),
  );
}

export function isPlan(content: Json): boolean {
  return content.planned_values !== undefined || content.resource_changes !== undefined;
}

export function recordsIn(content: Json, place: Place): ResourceRecord[] {
  const refuse = (message: string, fix: string): never => {
    throw PermissionsError.of({ code: 'invalid-template', message, fix }, place);
  };
  const { format_version: format, version, errored } = content;
  if (format === undefined ? version !== 4 : !/^[01]\.\d+$/.test(`${format as string}`)) {
    refuse(
      `Terraform's format ${quote(format ?? version)} is not one that this release reads`,
      'Give the folder, or the output of `terraform show -json`.',
    );
  }
  if (errored === true)
    refuse('planning failed, so the plan is incomplete', 'Fix what `terraform plan` reports, or give the folder.');
  const inState = (): ResourceRecord[] =>
    format === undefined
      ? inStateFile(content)
      : inModule(recordOf(content.values).root_module, ['values', 'root_module']);
  const records = isPlan(content) ? inPlan(content) : inState();
  if (records.length === 0 && !isPlan(content))
    refuse('the state holds no resource', 'Give the folder, or the output of `terraform show -json PLAN`.');
  if (records.some(({ address, type }) => address === 'undefined' || type === 'undefined'))
    refuse('a resource has no address or no type', 'Give the output of `terraform show -json` as it is.');
  return records;
}
