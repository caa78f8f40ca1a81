/** What the library needs to know about an Azure built-in role to delegate it through Lighthouse. */
export interface BuiltInRole {
  readonly name: string;
  /** The role definition's GUID, which is the same in every tenant. */
  readonly guid: string;
  /** The control-plane operations that it allows. Empty for a refused role. */
  readonly actions: readonly string[];
  readonly notActions: readonly string[];
  /** How the role gives access to data although it has no data actions. */
  readonly reachesData?: string;
  /** Why Lighthouse cannot delegate the role, worded to follow "because". */
  readonly refused?: string;
}
