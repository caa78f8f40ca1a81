import { claimedType } from '../../generators/request';
import { builtInSet, builtInSetIds } from '../../model/sets/built-in-sets';
import { canonicalJson, isRecord } from '../../model/basics/collections';
import type { Declared, ScopeDeclaration } from '../../model/declarations/declarations';
import { quote, Reporter, type Place } from '../../model/basics/diagnostics';
import type { LoadedSet } from '../../model/sets/loaded-set';
import { PLATFORM_NAMES } from '../../model/clouds/platform-name';
import { isReservedSet, isReservedType } from '../../model/declarations/reserved-names';
import type { ResourceType } from '../../model/resource-types/resource-type';
import { BUILT_IN_TYPES } from '../../model/resource-types';
import { suggest } from '../../model/basics/suggest';
import { missingVariable, variablesIn } from '../../model/basics/template';
import type { Locate, Path } from '../../model/basics/validate';
import { HOLDER_VARIABLES, VARIABLES } from '../../model/sets/variables';
import { builtInType, typeNames, type Compilation } from '../compilation';
import { REFERENCE_VARIABLES } from '../resources/reference-forms';

/** Calls `visit` for each text in `value` that may hold variables, keys included. */
function eachTemplate(value: unknown, path: Path, visit: (template: string, path: Path) => void): void {
  if (typeof value === 'string') visit(value, path);
  else if (Array.isArray(value)) value.forEach((item: unknown, index) => eachTemplate(item, [...path, index], visit));
  else if (isRecord(value)) {
    for (const [key, held] of Object.entries(value)) {
      if (key !== 'widerThanStack' && key !== 'ungoverned') eachTemplate(held, [...path, key], visit);
      visit(key, [...path, key]);
    }
  }
}

/**
 * The sets that a stack can name: the built-in ones and its own. Its own are checked for every cloud, even if unused.
 */
export class SetCatalog {
  private readonly faulty = new Set<string>();
  private readonly types: Set<string>;
  /** The types that the stack certainly refers to: the reserved ones, its own, and the types of its resources. */
  private readonly typesInUse: Set<string>;
  private readonly variables: Set<string>;

  public constructor(private readonly compilation: Compilation) {
    const { declarations, reporter } = compilation;
    this.types = new Set(typeNames(compilation));
    this.typesInUse = new Set([
      ...[...this.types].filter(isReservedType),
      ...declarations.types.names(),
      ...declarations.resources.all().map(({ value }) => value.type),
    ]);
    this.variables = new Set([
      ...Object.keys(VARIABLES),
      ...HOLDER_VARIABLES,
      ...REFERENCE_VARIABLES,
      ...declarations.parameters.names(),
    ]);
    if (
      declarations.sets.names().length + declarations.types.names().length + declarations.parameters.names().length ===
      0
    )
      return;
    for (const type of BUILT_IN_TYPES.values()) {
      if (builtInType(compilation, type.name)) this.learnVariables(type);
    }
    for (const { value, place } of declarations.types.all()) reporter.attempt(() => this.learnVariables(value), place);
    for (const declared of declarations.types.all()) this.checkType(declared);
    for (const declared of declarations.sets.all()) this.checkSet(declared);
  }

  /** The type of resource that a set is for, or undefined if it fits any. */
  public typeOf(set: LoadedSet): string | undefined {
    const claimed = claimedType(set);
    if (claimed === undefined || !this.types.has(claimed)) return undefined;
    // A user's set "secret/read" may predate the built-in type "secret", and be scoped to a vault. So an id alone gives
    // a set that type only if the stack uses the type.
    const isOnlyItsId = set.source.resourceType === undefined && set !== builtInSet(set.id);
    return isOnlyItsId && !this.typesInUse.has(claimed) ? undefined : claimed;
  }

  /** The set that a profile names. Undefined if it cannot be used, in which case an error has been reported. */
  public find(
    { id, inline, place }: ScopeDeclaration['sets'][number],
    profile: string,
    scope: string,
  ): LoadedSet | undefined {
    const { declarations, reporter } = this.compilation;
    const custom = declarations.sets.get(id)?.value;
    if (this.faulty.has(id) || (!custom && declarations.sets.has(id))) return undefined;
    if (!inline) this.checkUnambiguous(id, `profile ${quote(profile)} names`, place);
    const set = custom ?? this.builtIn(id);
    if (set) return set;
    const message = `profile ${quote(profile)} names the set ${quote(id)}, which does not exist`;
    const advice = builtInSet(id)
      ? `The built-in set is not for your own type ${quote(id.split('/')[0])}. Define the set, or rename the type.`
      : `It is used under ${quote(scope)}. \`alien-permissions sets\` lists the built-in sets.`;
    const known = [...builtInSetIds().filter((one) => this.fitsStack(one)), ...declarations.sets.names()];
    reporter.error({ code: 'unknown-set', message, fix: builtInSet(id) ? advice : suggest(id, known, advice) }, place);
    return undefined;
  }

  /** Reports a stack that uses both a built-in set and an inline set with its id. They would share one role. */
  public checkUnambiguous(id: string, use: string, place?: Place): void {
    const { declarations, reporter } = this.compilation;
    const custom = declarations.sets.get(id);
    if (!custom || declarations.listedSets.has(id) || !isReservedSet(id) || !this.replacesBuiltIn(custom.value)) return;
    const message = `${use} the built-in set ${quote(id)}, but a different set with that id is written inline in a profile`;
    reporter.error({ code: 'duplicate-name', message, fix: 'Give your set an id of its own.' }, place ?? custom.place);
  }

  private builtIn(id: string): LoadedSet | undefined {
    return this.fitsStack(id) ? builtInSet(id) : undefined;
  }

  /** Whether the stack can use a built-in set. It cannot if it has its own type with the name of the set's type. */
  private fitsStack(id: string): boolean {
    return !!builtInType(this.compilation, id.split('/')[0]);
  }

  private replacesBuiltIn(set: LoadedSet): boolean {
    const builtIn = this.builtIn(set.id);
    return !!builtIn && canonicalJson(builtIn.source) !== canonicalJson(set.source);
  }

  private learnVariables(type: ResourceType): void {
    for (const onCloud of PLATFORM_NAMES.map((platform) => type.platforms[platform])) {
      for (const name of Object.keys(onCloud?.variables ?? {})) {
        const parameter = this.compilation.declarations.parameters.get(name);
        const message = `parameter ${quote(name)} has the name of a variable of the type ${quote(type.name)}`;
        if (parameter && !VARIABLES[name] && this.typesInUse.has(type.name))
          this.compilation.reporter.error(
            { code: 'duplicate-name', message, fix: 'Rename the parameter.' },
            parameter.place,
          );
        this.variables.add(name);
      }
      for (const name of variablesIn(onCloud?.cloudId ?? '')) this.variables.add(name);
    }
  }

  /** Returns whether all the variables exist. */
  private checkTemplates(value: unknown, path: Path, what: string, locate: Locate): boolean {
    const found = new Reporter();
    eachTemplate(value, path, (template, at) => {
      const check = (): void => {
        const unknown = variablesIn(template).find((name) => !this.variables.has(name));
        if (unknown) throw missingVariable(unknown, template, [...this.variables]);
      };
      if (template.includes('${')) found.attempt(check, locate(at), what);
    });
    found.diagnostics.forEach((diagnostic) => this.compilation.reporter.add(diagnostic));
    return !found.hasErrors;
  }

  private checkType({ name, value, place, locate }: Declared<ResourceType>): void {
    const what = `resource type ${quote(name)}`;
    const { declarations, reporter } = this.compilation;
    const created = declarations.resources.all().filter((one) => one.value.type === name && !one.value.existing);
    if (isReservedType(name)) {
      reporter.error({ code: 'duplicate-name', message: `${what} is built in`, fix: 'Choose another name.' }, place);
    } else {
      for (const resource of created) {
        const message = `resource ${quote(resource.name)} has your own ${what}, which the library cannot create`;
        const fix = 'Add "existing" to the resource, or rename your type so that the built-in type is used.';
        reporter.error({ code: 'unknown-type', message, fix }, resource.locate(['type']));
      }
    }
    this.checkTemplates(value.platforms, ['platforms'], what, locate);
  }

  private checkSet({ name, value: set, place, locate }: Declared<LoadedSet>): void {
    const { reporter } = this.compilation;
    const what = `set ${quote(name)}`;
    const { resourceType } = set.source;
    if (resourceType !== undefined && !this.types.has(resourceType)) {
      const message = `${what} is for the type ${quote(resourceType)}, which does not exist`;
      reporter.error(
        { code: 'unknown-type', message, fix: suggest(resourceType, this.types) },
        locate(['resourceType']),
      );
      this.faulty.add(name);
    }
    if (this.replacesBuiltIn(set)) {
      const message = `${what} replaces the built-in set with that id`;
      // Only a notice if the built-in set is newer than the first release, so that an upgrade cannot fail `check
      // --strict`.
      reporter[isReservedSet(name) ? 'warning' : 'notice'](
        {
          code: 'built-in-set-replaced',
          message,
          fix: 'If that is not intended, give your set another id.',
          set: name,
        },
        place,
      );
    }
    for (const entry of [...set.aws, ...set.gcp, ...set.azure]) {
      const templates = {
        binding: entry.binding,
        condition: 'condition' in entry ? entry.condition : undefined,
        roles: 'roles' in entry ? entry.roles : undefined,
        onlyWith: entry.onlyWith?.map((variable) => `\${${variable}}`),
      };
      if (!this.checkTemplates(templates, entry.path, what, locate)) this.faulty.add(name);
    }
  }
}
