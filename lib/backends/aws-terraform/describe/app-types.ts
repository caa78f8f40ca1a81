import type { Described } from '../../backend';
import type { AppBlock } from '../../terraform';

type Read = (block: AppBlock) => Described;

const where = (block: AppBlock, arn = 'arn'): Described => ({
  region: block.field(arn, ':', 3),
  owner: block.field(arn, ':', 4),
});

const byArn =
  (attribute: string): Read =>
  (block) => ({ id: block.get(attribute) });

/**
 * For each type that only an app creates: its Terraform resources and data sources, and how to read the name and ARN of
 * each.
 */
export const APP_TYPES: Readonly<Record<string, Readonly<Record<string, Read>>>> = {
  secret: { aws_secretsmanager_secret: byArn('arn') },
  topic: { aws_sns_topic: byArn('arn') },
  postgres: {
    aws_db_instance: (block) => ({
      name: block.get('resource_id'),
      ...where(block, block.has('db_instance_arn') ? 'db_instance_arn' : 'arn'),
    }),
    aws_rds_cluster: (block) => ({ name: block.get('cluster_resource_id'), ...where(block) }),
    aws_db_proxy: (block) => ({ name: block.field('arn', ':', 6), ...where(block) }),
  },
  container: {
    // `id` holds the ARN, and older versions of the provider have no `arn`.
    aws_ecs_service: (block) => ({
      name: `${block.field('id', '/', 1)}/${block.field('id', '/', 2)}`,
      id: block.get('id'),
      ...where(block, 'id'),
    }),
  },
  model: {
    aws_bedrock_foundation_model: byArn('model_arn'),
    aws_bedrock_inference_profile: (block) => ({
      id: block.get(block.has('inference_profile_arn') ? 'inference_profile_arn' : 'arn'),
    }),
    aws_bedrock_provisioned_model_throughput: byArn('provisioned_model_arn'),
  },
};
