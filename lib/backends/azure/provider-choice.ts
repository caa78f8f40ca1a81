import { sortBy } from '../../model/basics/collections';
import { PermissionsError, quote, quoteList } from '../../model/basics/diagnostics';
import type { BackendOptions } from '../backend';
import type { AzureContext } from './context';
import type { ProviderBlock } from '../terraform';

/**
 * The provider of the stack's subscription, or undefined if the host has none that could be.
 *
 * Resources are created in their provider's subscription, while grants name the stack's. So this throws if the two
 * certainly differ.
 */
export function chooseProvider(
  { terraform }: AzureContext,
  { scope, settings }: BackendOptions,
): ProviderBlock | undefined {
  const { host, values } = terraform;
  const isLiteral = (text: string | undefined): text is string => text !== undefined && !host.isUnknown(text);
  const comparable = (text: string): string => (isLiteral(text) ? text.toLowerCase() : host.fingerprint(text));
  const subscriptionOf = (provider?: ProviderBlock): string | undefined =>
    provider?.arguments.subscription_id as string | undefined;

  const wanted = values.resolve(settings.variables.subscriptionId);
  const providers = sortBy(host.providers('azurerm'), ({ alias }) => alias ?? '');
  const match = providers.find((provider) => comparable(subscriptionOf(provider) ?? '') === comparable(wanted));
  const fallback = providers.find(({ alias }) => alias === undefined);
  if (match || !isLiteral(wanted) || !isLiteral(subscriptionOf(fallback))) return match ?? fallback;

  const given = providers.map(subscriptionOf).filter(isLiteral);
  throw PermissionsError.of(
    {
      code: 'wrong-subscription',
      message: `stack ${quote(settings.stack)} is for the subscription ${quote(wanted)}, but its host deploys to ${quoteList(given)}`,
      fix: 'Give the platform and the AzurermProvider the same subscriptionId, or add a provider with an alias for it.',
    },
    { path: scope.node.path },
  );
}
