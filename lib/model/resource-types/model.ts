import type { BuiltInType } from './built-in-type';
import { armId, GCP_PROJECT, onProject } from './cloud-ids';

/** A hosted machine-learning model. */
export const model: BuiltInType = {
  name: 'model',
  description:
    'A model or an inference profile in Bedrock, a model or an endpoint in Vertex AI, or an Azure OpenAI or Foundry account',
  options: () => ({}),
  platforms: {
    aws: {
      cloudId: 'arn:${awsPartition}:bedrock:${awsRegion}::foundation-model/${resourceName}',
      verbs: {
        // With this key set, a grant that is limited to some other inference profile does not match.
        invoke: [{ action: 'bedrock:InvokeModel', context: { 'bedrock:InferenceProfileArn': '${resourceCloudId}' } }],
      },
    },
    gcp: {
      cloudId: `${GCP_PROJECT}/locations/\${region}/publishers/\${publisher}/models/\${resourceName}`,
      variables: { publisher: 'google' },
      verbs: { invoke: ['aiplatform.endpoints.predict'] },
      targets: onProject('aiplatform.*.create', 'aiplatform.*.list'),
    },
    azure: {
      cloudId: armId('Microsoft.CognitiveServices/accounts'),
      verbs: { invoke: ['Microsoft.CognitiveServices/accounts/OpenAI/deployments/chat/completions/action'] },
    },
  },
};
