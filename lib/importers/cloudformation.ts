// The identity policies in a CloudFormation template.
import { asList, getOrCreate, isRecord, own, takeUniqueName } from '../model/basics/collections';
import { quote } from '../model/basics/diagnostics';
import { HOLDER_VARIABLES, VARIABLES } from '../model/sets/variables';
import { itemsOf, partOf, refuse, textsOf, type Conversion, type Source } from './source';

/**
 * Marks a variable of the set while a policy is read. A real policy cannot contain these brackets, which are not
 * Latin-1.
 */
export const TEMPLATE_VARIABLE = /⟨(\w+)⟩/;

const POLICY = /^AWS::IAM::(Managed|Role|User|Group)?Policy$/;
const HOLDER = /^AWS::IAM::(Role|User|Group)$/;

const PSEUDO_PARAMETERS: Readonly<Record<string, string>> = {
  'AWS::AccountId': 'awsAccountId',
  'AWS::Partition': 'awsPartition',
  'AWS::Region': 'awsRegion',
  'AWS::URLSuffix': 'awsUrlSuffix',
};

/** A policy in a template: the object that has its `PolicyDocument`, and the names by which `--name` can choose it. */
export interface TemplatePolicy {
  readonly source: Source;
  readonly names: string[];
}

export function isCloudFormation({ data }: Source): boolean {
  return isRecord(data) && isRecord(data.Resources);
}

/** The template's policy resources, and the inline policies of its roles, users and groups. */
export function policiesIn(template: Source): TemplatePolicy[] {
  const found = Object.keys(partOf(template, 'Resources').data as object).flatMap((id) => {
    const type = String(partOf(template, 'Resources', id, 'Type').data);
    const source = partOf(template, 'Resources', id, 'Properties');
    const namesOf = (one: Source): string[] => textsOf(partOf(one, 'PolicyName'), partOf(one, 'ManagedPolicyName'));
    if (POLICY.test(type)) return [{ source, names: [id, ...namesOf(source)] }];
    const inline = partOf(source, 'Policies');
    if (!HOLDER.test(type) || inline.data === undefined) return [];
    return itemsOf(inline).map((one, at) => ({
      source: one,
      names: [`${id}.${namesOf(one)[0] ?? at + 1}`, ...namesOf(one), id],
    }));
  });
  if (found.length > 0) return found;
  return refuse(partOf(template, 'Resources'), {
    message: 'this CloudFormation template has no policy for a role, a user or a group',
    fix: 'Import a template in which an IAM resource has a "PolicyDocument". A trust policy or a resource\'s policy cannot become a set.',
  });
}

/** A policy with variables for what CloudFormation fills in at deployment. */
export function withVariables(policy: Source, { reporter }: Conversion): Source {
  // "Bucket.Arn" and "BucketArn" must not become one variable, nor a parameter "region" the library's variable.
  const taken = new Set([...Object.keys(VARIABLES), ...HOLDER_VARIABLES]);
  const chosen = new Map<string, string>();
  const variable = (name: string, at: Source): string => {
    const known = own(PSEUDO_PARAMETERS, name);
    const legal = name
      .replace(/^AWS::/, 'aws')
      .replace(/\W/g, '')
      .replace(/^(?=\d|$)/, '_');
    const ours = known ?? getOrCreate(chosen, name, () => takeUniqueName(taken, legal));
    if (!known) {
      const message = `the policy refers to ${quote(name)} of its template, which becomes the variable \${${ours}}`;
      const fix = `Give ${quote(ours)} a value under "parameters" in the stack, or write the value into the set.`;
      reporter.warning({ code: 'template-reference', message, fix }, at.locate([]));
    }
    return `⟨${ours}⟩`;
  };
  const text = (source: Source): string => {
    const value = resolve(source);
    return typeof value === 'object' ? cannot('a list or a map inside a string', source) : String(value);
  };
  const call = (name: string, argument: Source): unknown => {
    const [first, second] = itemsOf(argument);
    if (name === 'Ref') return argument.data === 'AWS::NoValue' ? undefined : variable(text(argument), argument);
    if (name === 'Fn::GetAtt') return variable(itemsOf(argument).map(text).join('.'), argument);
    if (name === 'Fn::ImportValue' && typeof argument.data === 'string') return variable(argument.data, argument);
    if (name === 'Fn::Join' && Array.isArray(second?.data)) return itemsOf(second).map(text).join(text(first));
    if (name !== 'Fn::Sub' || typeof first?.data !== 'string') return cannot(quote(name), argument);
    return first.data.replace(/\$\{(!?)([^}]*)\}/g, (_all, literal: string, inner: string) => {
      if (literal) return `\${${inner}}`;
      const given = second && partOf(second, inner.trim());
      return given?.data === undefined ? variable(inner.trim(), first) : text(given);
    });
  };
  const resolve = (source: Source): unknown => {
    const { data } = source;
    if (typeof data === 'string' && data.includes('{{resolve:')) return cannot('a dynamic reference', source);
    if (Array.isArray(data)) return itemsOf(source).flatMap((item) => asList([resolve(item)]).filter(isGiven));
    if (!isRecord(data)) return data;
    const keys = Object.keys(data);
    if (keys.length === 1 && /^(Ref$|Fn::)/.test(keys[0])) return call(keys[0], partOf(source, keys[0]));
    return Object.fromEntries(keys.map((key) => [key, resolve(partOf(source, key))]).filter(([, one]) => isGiven(one)));
  };
  if (partOf(policy, 'PolicyDocument').data === undefined) cannot('something other than a "PolicyDocument"', policy);
  return { data: { PolicyDocument: resolve(partOf(policy, 'PolicyDocument')) }, locate: policy.locate };
}

function isGiven(value: unknown): boolean {
  return value !== undefined;
}

function cannot(what: string, at: Source): never {
  return refuse(at, {
    message: `the policy contains ${what}, which a set cannot express`,
    fix: 'Write its value in a copy of the template, or import the deployed policy as `aws iam get-policy-version` prints it.',
  });
}
