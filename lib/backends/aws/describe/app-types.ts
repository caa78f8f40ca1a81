// Reads the name and ARN of the CDK's constructs for the types that only an app creates: secret, topic, postgres,
// container and model.
import { Fn, Token, type CfnResource } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';
import type { Described } from '../../backend';

type Names = Pick<Described, 'name' | 'id'>;

export interface AppType {
  readonly expected: string;
  /** By CloudFormation type. */
  readonly ofL1: Readonly<Record<string, (l1: CfnResource) => Names>>;
  /** For an imported construct, which has no L1. `text` gives a property, if the construct has it. */
  imported(text: (property: string) => string | undefined): Names | undefined;
}

const attribute = (l1: CfnResource, name: string): string => Token.asString(l1.getAtt(name));

/**
 * The name `CLUSTER/NAME` is cut from the ARN `arn:...:service/CLUSTER/NAME`: here if the whole ARN is a token, and
 * otherwise by the compiler. A service that was imported by its name may have an ARN without the cluster.
 */
function service(id: string): Names {
  if (!Token.isUnresolved(id) || id.includes(':service/')) return { id };
  const part = (at: number): string => Fn.select(at, Fn.split('/', id));
  return { id, name: `${part(1)}/${part(2)}` };
}

export const APP_TYPES: Readonly<Record<string, AppType>> = {
  secret: {
    expected: 'a Secrets Manager secret',
    ofL1: {
      'AWS::SecretsManager::Secret': ({ ref }) => ({ id: ref }),
      // The CDK gives a database's secret as an attachment, whose `Ref` is the secret's ARN.
      'AWS::SecretsManager::SecretTargetAttachment': ({ ref }) => ({ id: ref }),
    },
    imported: (text) => (text('secretArn') ? { id: text('secretFullArn') ?? text('secretArn') } : undefined),
  },
  topic: {
    expected: 'an SNS topic',
    ofL1: { 'AWS::SNS::Topic': (l1) => ({ id: l1.ref, name: attribute(l1, 'TopicName') }) },
    imported: (text) => (text('topicArn') ? { id: text('topicArn') } : undefined),
  },
  postgres: {
    expected: 'an RDS instance, cluster or proxy that shows its resource id',
    ofL1: {
      'AWS::RDS::DBInstance': (l1) => ({ name: attribute(l1, 'DbiResourceId') }),
      'AWS::RDS::DBCluster': (l1) => ({ name: attribute(l1, 'DBClusterResourceId') }),
      'AWS::RDS::DBProxy': (l1) => ({ name: Fn.select(6, Fn.split(':', attribute(l1, 'DBProxyArn'))) }),
    },
    imported(text) {
      const name = text('instanceResourceId') ?? text('clusterResourceIdentifier');
      return name ? { name } : undefined;
    },
  },
  container: {
    expected: 'an ECS service',
    ofL1: { 'AWS::ECS::Service': ({ ref }) => service(ref) },
    imported(text) {
      const id = text('serviceArn');
      return id ? service(id) : undefined;
    },
  },
  model: {
    expected: 'a Bedrock inference profile',
    ofL1: { 'AWS::Bedrock::ApplicationInferenceProfile': (l1) => ({ id: attribute(l1, 'InferenceProfileArn') }) },
    imported(text) {
      const id = text('inferenceProfileArn') ?? text('modelArn');
      return id ? { id } : undefined;
    },
  },
};

/** Undefined if the construct is of another kind. */
export function namesOfAppType(construct: IConstruct, l1: CfnResource | undefined, shape: AppType): Names | undefined {
  if (l1) return Object.hasOwn(shape.ofL1, l1.cfnResourceType) ? shape.ofL1[l1.cfnResourceType](l1) : undefined;
  return shape.imported((property) => {
    try {
      const value = (construct as unknown as Record<string, unknown>)[property];
      return typeof value === 'string' ? value : undefined;
    } catch {
      // An imported construct throws for an attribute that it was not given.
      return undefined;
    }
  });
}
