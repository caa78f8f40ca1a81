import { getOrCreate, own } from '../../model/basics/collections';
import { placeholder } from '../../model/plan/deferred';
import type { BackendOptions } from '../backend';
import type { Element, TerraformLayer } from '../terraform';
import type { AwsTypes } from './context';

/** The data source and the attribute of each value that the provider knows. None needs a permission. */
const SOURCES: Readonly<Record<string, readonly [type: string, attribute: string]>> = {
  awsAccountId: ['aws_caller_identity', 'account_id'],
  awsPartition: ['aws_partition', 'partition'],
  awsRegion: ['aws_region', 'region'],
  awsUrlSuffix: ['aws_partition', 'dns_suffix'],
};

/** What CloudFormation would give as pseudo parameters. */
export class CloudValues {
  private readonly sources = new Map<string, Element>();

  public constructor(
    private readonly terraform: TerraformLayer<AwsTypes>,
    private readonly options: BackendOptions,
  ) {}

  public get(name: string): string {
    if (name === 'stackUid') return this.stackUid();
    const [type, attribute] = own(SOURCES, name) ?? [];
    if (!type || !attribute) throw new Error(`AWS supplies no value named "${name}"`);
    const add = this.terraform.at(this.options.scope, '@current');
    return getOrCreate(this.sources, type, () => add(`@${type}`, `data.${type as `aws_${string}`}`, {})).get(attribute);
  }

  /**
   * The eight hex digits that end the default prefix: a hash of the account, the region and the stack. The region is
   * included because a role's name must be unique across regions.
   *
   * CloudFormation takes the digits from its stack's id instead. So the live part has a variable for the prefix of a
   * setup that CloudFormation deployed.
   */
  private stackUid(): string {
    const { stack, part, prefix } = this.options.settings;
    const seed = `${placeholder('awsAccountId')}/${placeholder('awsRegion')}/${stack}`;
    const [head] = prefix.split(placeholder('stackUid'));
    const given =
      part !== 'live'
        ? undefined
        : this.terraform.variable('prefix', (reference) => ({
            description:
              'The prefix among the outputs of the setup. It is needed only if CloudFormation deployed that.',
            default: '',
            validation: {
              condition: `can(regex("^(${head}[0-9a-f]{8})?$", ${reference}))`,
              message: `The prefix must be ${head} and eight hex digits.`,
            },
          }));
    return this.terraform.values.compute('stackUid', (term) => {
      const hash = `substr(sha256(${term(seed)}), 0, 8)`;
      return given ? `${term(given)} == "" ? ${hash} : substr(${term(given)}, ${head.length}, 8)` : hash;
    });
  }
}
