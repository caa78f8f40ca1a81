import * as z from '../model/basics/zod';
import { defined } from '../model/basics/collections';
import { strict } from '../model/basics/validate';
import { isAwsDocument, policyDocument } from './aws-document';
import { importStatement } from './aws-statement';
import { itemsOf, partOf, read, textsOf, type Importer } from './source';

const policySchema = strict({
  Version: z.enum(['2012-10-17', '2008-10-17']).optional(),
  Id: z.string().optional(),
  Statement: z.union([z.array(z.unknown()).min(1), z.record(z.string(), z.unknown())]),
});

/** An identity's policy. Each statement becomes an entry, with the statement's own resources as its binding. */
export const awsImporter: Importer = {
  platform: 'aws',
  title: 'an AWS policy',
  recognises: isAwsDocument,
  names: (source) => textsOf(partOf(source, 'PolicyName')),
  convert(source, conversion) {
    const { reporter, inTemplate } = conversion;
    const document = policyDocument(source, conversion);
    const { Version, Id } = read(policySchema, document, 'the policy');
    const context = { hasVariables: Version === '2012-10-17', ids: new Set<string>(), reporter, inTemplate };
    const aws = itemsOf(partOf(document, 'Statement')).flatMap(
      (statement, index) => reporter.attempt(() => importStatement(statement, index + 1, context)) ?? [],
    );
    reporter.notice({
      code: 'import-scope',
      message: 'the set keeps the resources that the policy names, whether they are in the stack or not',
      fix: 'Grant it under "*". To limit it to the stack, put ${stackPrefix} in its ARNs, or give its entries "resource" bindings.',
    });
    if (aws.some(({ effect }) => effect === 'Deny')) {
      reporter.notice({
        code: 'import-deny',
        message: "the set has a Deny, which also overrides a profile's other sets",
      });
    }
    return defined({ description: Id || undefined, platforms: { aws } });
  },
};
