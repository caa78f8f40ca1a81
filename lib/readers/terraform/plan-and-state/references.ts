// A plan leaves out what is known only after apply, but its copy of the configuration says what each argument refers to.
import { asList, own } from '../../../model/basics/collections';
import type { Instance } from '../configuration/instance';
import type { Value } from '../language/values';
import { type Json, recordOf } from './records';

const INDEX = /\[(?:"(?:[^"\\]|\\.)*"|\d+)\]/g;
const MODULE_STEP = /^module\.([\w-]+)(?:\[(?:"(?:[^"\\]|\\.)*"|\d+)\])?\./;
const RESOURCE = /^((?:data\.)?[\w-]+\.[\w-]+(?:\[(?:"(?:[^"\\]|\\.)*"|\d+)\])?)\.(.+)$/;
const MAX_STEPS = 20;

/** A module's configuration, as one instance of the module has it. */
export interface ModuleAt {
  readonly prefix: string;
  readonly configuration: Json;
  readonly parent?: { readonly module: ModuleAt; readonly inputs: Json };
}

export class References {
  private readonly blocks = new Map<Json, Map<unknown, Json>>();

  public constructor(
    private readonly root: Json,
    private readonly instances: ReadonlyMap<string, Instance>,
  ) {}

  /** The block that an instance comes from. */
  public blockOf(address: string): { module: ModuleAt; block?: Json } {
    const { module, rest } = descend({ prefix: '', configuration: this.root }, address);
    const { configuration } = module;
    if (!this.blocks.has(configuration)) {
      this.blocks.set(
        configuration,
        new Map(
          asList(configuration.resources)
            .map(recordOf)
            .map((one) => [one.address, one]),
        ),
      );
    }
    return { module, block: this.blocks.get(configuration)?.get(rest.replace(INDEX, '')) };
  }

  /** The values of all that an expression refers to. Undefined if one of them cannot be told. */
  public valuesOf(expression: unknown, module: ModuleAt, steps = 0): Value[] | undefined {
    const all = asList(recordOf(expression).references).map(String);
    // Terraform lists `a.b.c`, then `a.b`, and so on. Only the full references are kept.
    const whole = all.filter(
      (one, at) => at === 0 || !(all[at - 1].startsWith(`${one}.`) || all[at - 1].startsWith(`${one}[`)),
    );
    const values = whole.map((reference) =>
      steps < MAX_STEPS ? this.valueOf(reference, module, steps + 1) : undefined,
    );
    return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
  }

  private valueOf(reference: string, from: ModuleAt, steps: number): Value | undefined {
    const single = (expression: unknown, module: ModuleAt): Value | undefined => {
      const values = this.valuesOf(expression, module, steps);
      return values?.length === 1 ? values[0] : undefined;
    };
    if (reference.startsWith('var.'))
      return from.parent && single(own(from.parent.inputs, reference.slice(4)), from.parent.module);
    const { module, rest } = descend(from, reference);
    if (module !== from) return single(recordOf(own(recordOf(module.configuration.outputs), rest)).expression, module);
    const [, address, path] = RESOURCE.exec(reference) ?? [];
    const instance = this.instances.get(from.prefix + address);
    if (!instance || !/^(aws|google|azure(rm|ad))_/.test(instance.type)) return undefined;
    return /^\w+$/.test(path) ? instance.get(path) : instance.computed(path.replaceAll('[0]', ''));
  }
}

function descend(start: ModuleAt, address: string): { module: ModuleAt; rest: string } {
  let [module, rest] = [start, address];
  for (let step = MODULE_STEP.exec(rest); step; step = MODULE_STEP.exec(rest)) {
    const call = recordOf(own(recordOf(module.configuration.module_calls), step[1]));
    module = {
      prefix: module.prefix + step[0],
      configuration: recordOf(call.module),
      parent: { module, inputs: recordOf(call.expressions) },
    };
    rest = rest.slice(step[0].length);
  }
  return { module, rest };
}
