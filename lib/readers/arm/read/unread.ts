// Resources that may give access and cannot be read. Each makes only the principals and scopes that it mentions
// uncertain.
import { defined, groupBy, isRecord, unique } from '../../../model/basics/collections';
import type { AzureAccess, Unread } from '../../../model/deployment/contents';
import { GENERATED } from '../../../model/deployment/unknown-values';
import { lowerCaseId } from '../../../model/clouds/azure-ids';
import { parseId } from '../../azure/ids';
import type { Resource } from '../deployments/resource';
import { idOfTarget } from '../deployments/targets';
import { asText, isPlain, isUnknown, textsIn } from '../expressions/values';
import { identitiesOf } from './identities';
import type { Inventory } from './inventory';
import { meaningOf, type Meaning } from './types';

const PRINCIPAL_KEY = /^(principalId|objectId|sid|\w*ObjectIds|members|owners|relationships)$/i;
const SIGNS_IN = /(az\s+login|Connect-AzAccount)(?![ \t]+--?identity\b)/i;
const READER = 'acdd72a7-3385-48ef-bd42-f606fba81ae7';

/** The object ids under the keys that usually hold them. */
function principalsIn(value: unknown, isPrincipal = false): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => principalsIn(item, isPrincipal));
  if (isRecord(value))
    return Object.entries(value).flatMap(([key, held]) => principalsIn(held, PRINCIPAL_KEY.test(key)));
  return isPrincipal && typeof value === 'string' && value !== '' ? [value] : [];
}

function idsIn(value: unknown): string[] {
  return textsIn(value).flatMap((text) => text.match(/\/subscriptions\/[^\s'",;]+/gi) ?? []);
}

function isSet(value: unknown): boolean {
  return (
    value !== undefined &&
    value !== '' &&
    !/^none$/i.test(asText(value)) &&
    !(Array.isArray(value) && value.length === 0)
  );
}

export class UnreadReader {
  private readonly byPrincipal: Map<string, AzureAccess[]>;
  private readonly ownPrincipals: Set<string>;
  private readonly toUnknownPrincipals: AzureAccess[];

  /** Construct it after every grant has been read. */
  public constructor(private readonly inventory: Inventory) {
    this.byPrincipal = groupBy(inventory.azure.assignments, ({ principal }) => principal);
    this.ownPrincipals = new Set(inventory.identities.map(({ principal }) => principal));
    this.toUnknownPrincipals = inventory.azure.assignments.filter(
      ({ principal }) =>
        isUnknown(principal) && !this.ownPrincipals.has(principal) && !principal.endsWith(`${GENERATED}⟧`),
    );
  }

  public read(resource: Resource): void {
    const meaning = meaningOf(resource.type);
    const { unread: reason, ifSet } = meaning;
    if (reason === undefined || resource.nested()) return;
    if (ifSet && !ifSet.some((path) => isSet(resource.get(...path.split('.'))))) return;
    this.inventory.unread.push(
      defined({ ...this.inventory.doubt(resource, reason), ...this.confine(resource, meaning) }),
    );
  }

  /** A role whose actions are not known makes answers uncertain only where it is assigned. */
  public readUnknownRoles(): void {
    const byRole = groupBy(this.inventory.azure.assignments, ({ roleId }) => roleId);
    for (const [id, role] of this.inventory.unknownRoles) {
      const uses = byRole.get(id);
      if (!uses) continue;
      const principals = unique(uses.map(({ principal }) => principal));
      this.inventory.unread.push({ ...role, principals, targets: unique(uses.map(({ scope }) => scope)) });
    }
  }

  private confine(
    resource: Resource,
    { reach = 'resource' }: Meaning,
  ): Pick<Unread, 'principals' | 'targets' | 'actions'> {
    const mentioned = (): string[] => idsIn(resource.settings).map((id) => this.inventory.unknowns.id(id));
    if (reach === 'target') {
      const place = resource.get('scope') ? resource.scope : idOfTarget(resource.target);
      return place === '/' || place.startsWith('/providers/') ? {} : { targets: unique([place, ...mentioned()]) };
    }
    if (reach === 'identity') {
      const scopes = this.scopesOfIdentities(resource);
      return scopes ? { targets: unique([resource.id, ...scopes]) } : {};
    }
    const named = principalsIn(resource.settings).flatMap((one) => this.inventory.texts(one));
    const principals = named.length > 0 ? unique(named.map(({ value }) => lowerCaseId(value))) : undefined;
    if (reach === 'directory') return { principals };
    if (!resource.isExtension) return { principals, targets: [parseId(resource.id).topId ?? resource.id] };
    return {
      principals,
      actions: [resource.type.startsWith('microsoft.graph/') ? 'Microsoft.Graph/*' : 'Microsoft.ContainerService/*'],
    };
  }

  /**
   * The scopes in which a script's or a policy assignment's identities can do more than read, and so may give access.
   * Undefined if it may use an identity or a scope that the templates do not show.
   */
  private scopesOfIdentities(resource: Resource): string[] | undefined {
    const principals = identitiesOf(resource, this.inventory);
    if (!principals.every((one) => this.ownPrincipals.has(one))) return undefined;
    const script = resource.get('properties', 'scriptContent');
    const isScript = resource.type === 'microsoft.resources/deploymentscripts';
    // A script can also sign in as another principal, with a secret that it is given.
    if (
      isScript &&
      ((typeof script === 'string' && SIGNS_IN.test(script)) || (principals.length === 0 && !isPlain(script)))
    )
      return undefined;
    const held = principals.flatMap((one) => this.byPrincipal.get(one) ?? []);
    // An assignment to a principal that is not known may be to one of these.
    const open = principals.length > 0 ? this.toUnknownPrincipals : [];
    const scopes = [...held, ...open].filter((one) => !this.onlyReads(one)).map(({ scope }) => scope);
    return scopes.some((scope) => scope === '/' || scope.startsWith('/providers/')) ? undefined : scopes;
  }

  private onlyReads({ roleId }: AzureAccess): boolean {
    const custom = this.inventory.azure.roles.filter(({ id }) => id === roleId);
    const actions = custom.flatMap(({ permissions }) =>
      permissions.flatMap((one) => [...one.actions, ...one.dataActions]),
    );
    const isKnown = custom.length > 0 && !this.inventory.unknownRoles.has(roleId ?? '');
    return roleId === READER || (isKnown && actions.every((action) => /\/read$/i.test(action)));
  }
}
