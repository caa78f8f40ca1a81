import type { PermissionSet } from '../model/sets/permission-set';
import { awsPolicy } from './aws-statement';
import type { Json } from '../model/basics/json';
import type { GeneratorOptions } from './options';
import { GeneratorRequest } from './request';

/** Turns a permission set into an IAM policy to send to the IAM API. */
export class AwsRuntime {
  /** The policy document of a set. It has no statement if the set has nothing for AWS. */
  public static policy(set: PermissionSet, options: GeneratorOptions): Json {
    return awsPolicy(new GeneratorRequest('aws', set, options, () => ({ awsPartition: 'aws' })));
  }

  private constructor() {}
}
