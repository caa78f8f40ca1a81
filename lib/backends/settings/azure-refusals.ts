import { quote, Reporter } from '../../model/basics/diagnostics';
import type { Plan } from '../../model/plan/plan';

/**
 * Throws if the manager could not deploy the live part. It throws for the setup part too, since customers get that
 * first.
 *
 * Whenever azurerm reads a Key Vault, it asks the data plane for the certificate contacts. It ignores a refusal for
 * lack of rights, but fails on the error for a token of another tenant, which is what a manager has under Lighthouse.
 */
export function refuseUndeployable(plan: Plan): void {
  if (plan.part === 'all' || !plan.azure?.lighthouse) return;
  const reporter = new Reporter();
  for (const { name, type, lifecycle, existing, place } of plan.resources) {
    if (type !== 'vault' || lifecycle !== 'live' || existing) continue;
    reporter.error(
      {
        code: 'live-vault-under-lighthouse',
        resource: name,
        message: `vault ${quote(name)} is live, but Terraform cannot create a Key Vault from the manager's tenant`,
        fix: 'Set its lifecycle to "live-on-setup", or give the manager "oidc", so that it is a federated identity.',
      },
      place,
    );
  }
  reporter.throwIfErrors();
}
