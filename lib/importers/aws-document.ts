import { isRecord } from '../model/basics/collections';
import { PermissionsError, Reporter } from '../model/basics/diagnostics';
import { partOf, refuse, type Conversion, type Source } from './source';

/** Where the AWS command line puts a policy document, in the order in which to look. */
const WRAPPINGS = [
  ['PolicyVersion', 'Document'],
  ['PolicyDocument'],
  ['Document'],
  ['Role', 'AssumeRolePolicyDocument'],
  ['AssumeRolePolicyDocument'],
  ['Policy'],
];

export function isAwsDocument(data: Readonly<Record<string, unknown>>): boolean {
  return 'Statement' in data || WRAPPINGS.some(([key]) => key in data);
}

/** Unwraps the policy document from the output of an AWS command. */
export function policyDocument(source: Source, conversion: Conversion): Source {
  if (partOf(source, 'Statement').data !== undefined) return source;
  const found = WRAPPINGS.map((path) => partOf(source, ...path)).find(({ data }) => data !== undefined);
  if (typeof found?.data === 'string') return decode(found.data, found, conversion);
  if (found && !(isRecord(found.data) && 'DefaultVersionId' in found.data)) return found;
  return refuse(source, {
    message: 'this is the description of a policy, without the policy document',
    fix: 'Import what `aws iam get-policy-version --policy-arn ARN --version-id VERSION` prints.',
  });
}

/** Parses a document that is given as a string: URL-encoded by the IAM API, and plain JSON from other services. */
function decode(text: string, source: Source, conversion: Conversion): Source {
  const place = source.locate([]);
  const reporter = new Reporter();
  let json: string;
  try {
    json = /^\s*%/.test(text) ? decodeURIComponent(text) : text;
  } catch {
    return refuse(source, { message: 'the policy document is not URL-encoded correctly', fix: 'Fetch it again.' });
  }
  const data = reporter.attempt(() => conversion.parseJson(json), place, 'in the policy document');
  if (reporter.hasErrors) throw new PermissionsError(reporter.diagnostics.map((found) => ({ ...found, place })));
  return { data, locate: () => place };
}
