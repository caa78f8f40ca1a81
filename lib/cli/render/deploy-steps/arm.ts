import { resourceProviders } from '../../../model/clouds/azure-resource-providers';
import { type DeploySteps, type Rendered, shellWord } from './steps';

const PORTAL = 'https://portal.azure.com/#create/Microsoft.Template/uri';

export function armSteps({ plan, file }: Rendered): DeploySteps {
  const { reusable, variables, stack } = plan;
  const subscription = `--subscription ${reusable ? 'SUBSCRIPTION_ID' : variables.subscriptionId}`;
  const hasDigits = reusable && plan.deferred.stackUid !== undefined;
  const deploy = [
    'az deployment sub create',
    subscription,
    `--name ${shellWord(stack.slice(0, 64))}`,
    `--location ${reusable ? 'LOCATION' : shellWord(variables.region)}`,
    `--template-file ${shellWord(file)}`,
    ...(hasDigits ? ['--parameters prefixDigits=DIGITS'] : []),
  ];
  // A deployment registers the providers of its own resources, but not those that only the live part uses.
  const register = plan.part === 'setup' ? resourceProviders(plan) : [];
  return {
    commands: [...register.map((name) => [`az provider register ${subscription} --namespace ${name}`]), deploy],
    ...(reusable && { handOver: `${PORTAL}/TEMPLATE_URL` }),
    notes: [
      reusable
        ? 'TEMPLATE_URL is the https address of the file, URL-encoded. Its server must allow the portal to read it (CORS).'
        : 'In the portal, load the file under "Deploy a custom template".',
      ...(hasDigits
        ? [
            `Tell each customer their DIGITS: \`printf %s SUBSCRIPTION_ID/${stack} | sha256sum | cut -c1-8\`, with the id in lower case.`,
          ]
        : []),
      'A deployment deletes nothing, so a grant that you take out of the stack stays until someone removes it.',
      'To remove such grants automatically, give the same arguments to `az stack sub create --action-on-unmanage deleteResources --deny-settings-mode none`. That also deletes a resource that you take out, with its data.',
    ],
  };
}
