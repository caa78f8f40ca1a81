import { dirname } from 'node:path';
import { asList, isRecord } from '../../../model/basics/collections';
import { isInPart, type Plan } from '../../../model/plan/plan';
import { type DeploySteps, type Rendered, shellWord, placeholderWord } from './steps';
import { AZURERM } from '../../../backends/azure/provider';

function hclBlock(heading: string, body: object, indent = ''): string[] {
  const lines = Object.entries(body).flatMap(([name, value]: [string, unknown]) => {
    const blocks = asList(value).filter(isRecord);
    if (blocks.length > 0) return blocks.flatMap((block) => hclBlock(name, block, `${indent}  `));
    return value === undefined ? [] : [`${indent}  ${name} = ${JSON.stringify(value).replaceAll('","', '", "')}`];
  });
  return lines.length > 0 ? [`${indent}${heading} {`, ...lines, `${indent}}`] : [`${indent}${heading} {}`];
}

/** What the customer adds to their configuration. The module has no provider block, and azurerm needs one. */
function moduleBlock({ plan, text }: Rendered): string {
  const { variable = {} } = JSON.parse(text) as { variable?: Record<string, object> };
  const needed = Object.keys(variable).filter((name) => !('default' in variable[name]));
  const name = `${plan.stack}${plan.part === 'live' ? '_live' : ''}`.replace(/\./g, '_').replace(/^(?=\d)/, '_');
  const inputs = Object.fromEntries(needed.map((one) => [one, placeholderWord(one)]));
  const module = hclBlock(`module "${name}"`, { source: 'SOURCE', ...inputs });
  if (plan.platform !== 'azure') return module.join('\n');
  const provider = { ...AZURERM.configure([plan])[0], subscription_id: placeholderWord('subscription_id') };
  return [...hclBlock('provider "azurerm"', provider), '', ...module].join('\n');
}

function notesOn({ platform, part, settings, reusable, resources }: Plan): string[] {
  const hasApp = platform === 'azure' && resources.some((one) => one.type === 'function' && isInPart(part, one));
  const isSetup = part !== 'live';
  return [
    ...(reusable ? ['SOURCE is where the customer gets the folder, such as a path or a Git address.'] : []),
    ...(part === 'all' ? [] : ['Each part needs a folder and a state of its own.']),
    ...(platform === 'aws'
      ? ['The aws provider decides the account and the region. Set AWS_REGION if it has no region.']
      : []),
    ...(platform === 'gcp' && isSetup && settings.manager
      ? [
          "The customer's organization policy iam.allowedPolicyMemberDomains, which is on by default in organizations made since May 2024, must first allow the manager's organization.",
        ]
      : []),
    ...(hasApp
      ? [
          "Push each function's image first. After a pull that fails, Azure keeps an app that is not in the state: delete it with `az containerapp delete`, or import it, before you apply again.",
        ]
      : []),
    'OpenTofu takes the same arguments.',
  ];
}

export function terraformSteps(rendered: Rendered): DeploySteps {
  const { plan, file } = rendered;
  // Without this variable azurerm lists the subscription's resource providers at start, which the manager may not do.
  const environment =
    plan.platform === 'azure' && plan.part === 'live' ? 'ARM_PROVIDER_ENHANCED_VALIDATION=false ' : '';
  const terraform = plan.reusable ? 'terraform' : `terraform -chdir=${shellWord(dirname(file))}`;
  return {
    commands: [[`${terraform} init`], [`${environment}${terraform} apply`]],
    ...(plan.reusable && { handOver: moduleBlock(rendered) }),
    notes: notesOn(plan),
  };
}
