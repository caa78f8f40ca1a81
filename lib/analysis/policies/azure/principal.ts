import type { AzureAccess } from '../../../model/deployment/contents';
import { quote } from '../../../model/basics/diagnostics';
import type { Owners } from '../../matching/owners';
import { and, not, or, type Truth } from '../../matching/truth';
import type { Clause, KnownKeys, Obstacle, Request } from '../clause';
import { isDeployed } from '../cloud';
import { Principal } from '../principal';
import { attributeIn } from './conditions';

/** Of a vault's operations, these are done through Resource Manager, where roles always decide. */
const ON_CONTROL_PLANE = /^Microsoft\.KeyVault\/vaults\/(secrets|keys)\/(versions\/read|write)$|\/secrets\/read$/i;
const IN_VAULT = /^Microsoft\.KeyVault\/vaults\/(secrets|keys|certificate\w*|keyrotationpolicies|storageaccounts)\//i;

function isAssignment({ source }: Clause): boolean {
  return (source.at as Partial<AzureAccess> | undefined)?.kind === 'assignment';
}

/** Adds one rule to `Principal`: in a Key Vault that uses access policies, no role gives access to the data. */
export class AzurePrincipal extends Principal {
  private besideRoles?: Principal;

  public constructor(
    clauses: readonly Clause[],
    private readonly owners: Owners,
  ) {
    super(clauses, attributeIn);
  }

  public override allows(request: Request, given?: KnownKeys): Truth {
    const allowed = super.allows(request, given);
    const ignoresRoles = allowed !== false && this.ignoresRoles(request);
    if (ignoresRoles === false) return allowed;
    this.besideRoles ??= super.without(isAssignment);
    return or(this.besideRoles.allows(request, given), and(allowed, not(ignoresRoles)));
  }

  public override obstacles(request: Request, given?: KnownKeys): Obstacle[] {
    const applies = this.allows(request, given) !== true && this.ignoresRoles(request);
    const text = `the vault ${quote(request.target.scope.name)} uses access policies, so no role opens its data`;
    return applies === false ? [] : [{ applies, text }];
  }

  public override without(test: (clause: Clause) => boolean): Principal {
    return new AzurePrincipal(super.without(test).clauses, this.owners);
  }

  private ignoresRoles({ operation: { action, dataAction }, target }: Request): Truth {
    if (!(dataAction ?? !ON_CONTROL_PLANE.test(action)) || !IN_VAULT.test(action)) return false;
    const setting = this.owners.of(target.text)?.accessPoliciesOnly;
    return setting !== undefined && isDeployed(setting);
  }
}
