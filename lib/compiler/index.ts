import type { PartName } from '../model/declarations/access-model';
import { canonicalJson, sortBy } from '../model/basics/collections';
import type { Declarations } from '../model/declarations/declarations';
import { DeferredValues } from '../model/plan/deferred';
import { Reporter } from '../model/basics/diagnostics';
import type { LoadedAwsEntry, LoadedAzureEntry, LoadedGcpEntry } from '../model/sets/loaded-set';
import { PLAN_FORMAT_VERSION, type IdentityUse, type Plan } from '../model/plan/plan';
import { PLATFORM_NAMES, type PlatformName } from '../model/clouds/platform-name';
import { ScopeResolver } from './grants/scoped-sets';
import { planAws } from './aws';
import { planAzure } from './azure';
import { Binder, type BoundEntry } from './grants/bind';
import type { Compilation } from './compilation';
import { planGcp } from './gcp';
import { GrantContext } from './grants/grant-context';
import { Groups } from './resources/groups';
import { planGuardrails } from './guardrails';
import { checkImageAccess } from './grants/image-access';
import { Inventory } from './inventory';
import { checkManagement } from './profiles/management';
import { planMembers } from './profiles/members';
import { planTypes } from './resources/types';
import { planProfiles } from './profiles/profiles';
import { Quotas } from './quotas';
import { checkReusable } from './reusable';
import { SetCatalog } from './grants/set-catalog';
import { resolveSettings } from './settings';
import { planTags } from './tags';
import { checkNameSpaces } from './resources/vaults';
import { planWiring, type ServiceGrant } from './wiring';

export interface CompileOptions {
  /** Overrides the declared part. */
  readonly part?: PartName;
  /** Compiles one template for every customer: the values that differ between customers become inputs. */
  readonly reusable?: boolean;
  /** The registry of placeholders to add to, for a caller that has already given some to the app. */
  readonly deferred?: DeferredValues;
  /** What the rest of the app does with the identities, by profile. */
  readonly uses?: ReadonlyMap<string, IdentityUse>;
}

/** The clouds that a stack declares. */
export function declaredPlatforms(declarations: Declarations): PlatformName[] {
  return PLATFORM_NAMES.filter((name) => declarations.platforms.has(name));
}

function planDocuments(
  grantContext: GrantContext,
  boundEntries: readonly BoundEntry[],
  services: readonly ServiceGrant[],
): Pick<Plan, PlatformName> {
  switch (grantContext.compilation.stack.platform) {
    case 'aws':
      return { aws: planAws(grantContext, boundEntries as BoundEntry<LoadedAwsEntry>[], services) };
    case 'gcp':
      return { gcp: planGcp(grantContext, boundEntries as BoundEntry<LoadedGcpEntry>[], services) };
    case 'azure':
      return { azure: planAzure(grantContext, boundEntries as BoundEntry<LoadedAzureEntry>[]) };
  }
}

/**
 * Compiles a stack for one cloud. Throws one `PermissionsError` with every error, including those found while reading.
 */
export function compile(declarations: Declarations, platform: PlatformName, options: CompileOptions = {}): Plan {
  const reporter = new Reporter();
  for (const diagnostic of declarations.reporter.diagnostics) reporter.add(diagnostic);
  // A file in a newer format was skipped, so any further errors could be false.
  if (reporter.diagnostics.some(({ code }) => code === 'newer-format')) reporter.throwIfErrors();
  const deferred = options.deferred ?? new DeferredValues();
  const stack = resolveSettings(declarations, platform, {
    deferred,
    reporter,
    part: options.part,
    reusable: options.reusable,
  });
  const compilation: Compilation = { declarations, stack, deferred, reporter };

  const quotas = new Quotas(declarations, reporter);
  quotas.checkDeclared();
  const inventory = new Inventory(compilation);
  checkNameSpaces(compilation, inventory.ofType('vault'));
  const groups = new Groups(compilation);
  const scopedSets = new ScopeResolver(compilation, inventory, groups, new SetCatalog(compilation)).resolve();
  const profiles = planProfiles(compilation, inventory, scopedSets, options.uses);
  const members = planMembers(compilation, inventory);
  const guardrails = planGuardrails(compilation, inventory, groups, options.uses !== undefined);

  const binder = new Binder(compilation, inventory);
  const grantContext = new GrantContext(compilation, inventory, quotas, profiles, members);
  const declared = scopedSets.flatMap((scopedSet) => binder.bind(scopedSet));
  const wiring = planWiring(compilation, inventory, declared);
  const documents = planDocuments(grantContext, [...declared, ...wiring.boundEntries], wiring.services);
  checkManagement(compilation, inventory, grantContext.grants);
  checkImageAccess(compilation, inventory, grantContext.grants);
  const tags = planTags(compilation);
  const resources = [...inventory.resources.values()].map(({ planned }) => planned);
  if (stack.reusable) checkReusable(compilation, { resources, members, grants: grantContext.grants });
  reporter.throwIfErrors();

  return {
    formatVersion: PLAN_FORMAT_VERSION,
    ...stack,
    deferred: deferred.toRecord(),
    ...(tags && !stack.reusable && { tags }),
    resourceTypes: planTypes(compilation, inventory),
    resources,
    groups: Object.fromEntries(groups.direct),
    profiles,
    members,
    grants: grantContext.grants,
    ...documents,
    guardrails,
    acknowledgements: sortBy(declarations.acknowledgements, canonicalJson),
    quotas: quotas.uses,
    diagnostics: reporter.diagnostics,
  };
}
