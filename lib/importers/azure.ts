import { defined, unique } from '../model/basics/collections';
import { azureConditionProblem } from '../model/conditions/azure-expression';
import { PermissionsError, quote, quoteList } from '../model/basics/diagnostics';
import type { AzureBindings, AzureEntry } from '../model/sets/permission-set';
import { escapeTemplate } from '../model/basics/template';
import { field, isAzureDocument, readAzureRole, roleBody, type AzureBlock } from './azure-document';
import { refuse, textsOf, type Conversion, type Importer } from './source';

const SUBSCRIPTION = '/subscriptions/${subscriptionId}';

/** A role definition. Each permission block becomes an entry, and so a role with its own exclusions and condition. */
export const azureImporter: Importer = {
  platform: 'azure',
  title: 'an Azure role definition',
  recognises: isAzureDocument,
  names: (source) => textsOf(field(roleBody(source), 'roleName'), field(source, 'name')),
  convert(source, conversion) {
    const { description, assignableScopes, blocks } = readAzureRole(source);
    const granting = blocks.filter((block) => block.actions?.length || block.dataActions?.length);
    if (granting.length === 0) {
      const message = 'the role lists no action and no data action, so it allows nothing in Azure';
      refuse(source, { message, fix: 'Import a role that has actions or data actions.' });
    }
    for (const block of blocks.filter((one) => !granting.includes(one))) {
      const message = 'a permission block with no action and no data action allows nothing, and is left out';
      conversion.reporter.notice({ code: 'empty-block', message }, block.source.locate([]));
    }
    const binding = place(assignableScopes ?? [], conversion);
    const azure = granting.map((block) => entryOf(block, binding));
    return defined({ description: description || undefined, platforms: { azure } });
  },
};

function entryOf(block: AzureBlock, binding: AzureBindings): AzureEntry {
  const { actions, notActions, dataActions, notDataActions, condition, conditionVersion } = block;
  if (condition && (conditionVersion ?? '2.0') !== '2.0') {
    refuse(field(block.source, 'conditionVersion'), {
      message: `the condition is of version ${quote(conditionVersion)}, but Azure accepts only version "2.0" on a role assignment`,
      fix: 'Rewrite it in version 2.0. Without the condition the set would allow more than the role.',
    });
  }
  const problem = condition && azureConditionProblem(condition);
  if (problem) refuse(field(block.source, 'condition'), { message: problem.message, fix: problem.fix });
  const lists = Object.entries({ actions, notActions, dataActions, notDataActions });
  return defined({
    grant: Object.fromEntries(lists.flatMap(([key, list]) => (list?.length ? [[key, unique(list)]] : []))),
    condition: condition ? escapeTemplate(condition) : undefined,
    binding,
  });
}

/**
 * Chooses the bindings. Assignable scopes only say where a role may be assigned, so they are not imported as grants.
 */
function place(assignableScopes: readonly string[], { options, reporter }: Conversion): AzureBindings {
  if (options.scope !== undefined) return { stack: { scope: chosenScope(options.scope) } };
  const assignable = assignableScopes.filter((scope) => scope !== '/');
  const was = assignable.length > 0 ? ` The role was assignable at ${quoteList(assignable, 3)}.` : '';
  reporter.notice({
    code: 'import-scope',
    message: `a role definition does not say where it is assigned, so the set assigns it on the stack's resource group under "*", and otherwise on the resource that it is scoped to`,
    fix: `Choose another scope with --scope.${was}`,
  });
  return {
    stack: { scope: `${SUBSCRIPTION}/resourceGroups/\${resourceGroup}` },
    resource: { scope: '${resourceCloudId}' },
  };
}

function chosenScope(scope: string): string {
  if (scope === 'subscription') return SUBSCRIPTION;
  if (/^\/(subscriptions|providers\/Microsoft\.Management\/managementGroups)(\/[^/\s*?]+)+$/i.test(scope)) return scope;
  throw PermissionsError.of({
    code: 'unknown-scope',
    message: `Azure cannot assign a custom role at the scope ${quote(scope)}`,
    fix: 'Give "subscription", or an ARM id such as "/subscriptions/${subscriptionId}/resourceGroups/shared".',
  });
}
