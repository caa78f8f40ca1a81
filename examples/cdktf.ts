// The CDKTF app that cdktf.json runs: one stack for Google Cloud and one for Azure.
import { AzurermProvider } from '@cdktf/provider-azurerm/lib/provider';
import { GoogleProvider } from '@cdktf/provider-google/lib/provider';
import * as alien from 'alien-permissions';
import { App, TerraformStack } from 'cdktf';
import { define } from './chosen';

const app = new App();

const gcp = new TerraformStack(app, 'gcp');
new GoogleProvider(gcp, 'google');
define(gcp, alien.Platform.gcp({ project: 'my-project', region: 'europe-west1' }));

const subscriptionId = '00000000-0000-4000-8000-000000000001';
const azure = new TerraformStack(app, 'azure');
new AzurermProvider(azure, 'azurerm', {
  subscriptionId,
  resourceProvidersToRegister: ['Microsoft.App'],
  features: [
    {
      storage: [{ dataPlaneAvailable: false }], // the storage accounts have no shared keys
      templateDeployment: [{ deleteNestedItemsDuringDeletion: false }], // needed only if the stack has a Kv
    },
  ],
});
define(azure, alien.Platform.azure({ subscriptionId, location: 'westeurope' }));

app.synth();
