import * as z from '../basics/zod';
import { AWS_OPERATORS, baseOperator } from '../clouds/aws-operators';
import { asList } from '../basics/collections';
import { quote } from '../basics/diagnostics';
import { INPUT_LIMITS } from '../clouds/limits';
import { suggest } from '../basics/suggest';
import { strict, text } from '../basics/validate';

export const setIdSchema = text(
  /^(?=.{1,200}$)[A-Za-z0-9][\w.-]*(\/[\w.-]+)*$/,
  'up to 200 letters, digits, "-", "_" and ".", with "/" between parts, such as "storage/data-read"',
);

export const typeNameSchema = text(
  /^[a-z][a-z0-9-]{0,62}$/,
  'lower-case letters, digits and hyphens, such as "kms-key"',
);

export const variableNameSchema = text(/^[A-Za-z_]\w{0,127}$/, 'letters, digits and "_", not starting with a digit');

const filled = z.string().min(1);
const condition = filled.max(INPUT_LIMITS.conditionLength);

const entry = {
  id: text(/^[A-Za-z][\w-]{0,62}$/, 'up to 63 letters, digits, "-" and "_", a letter first').optional(),
  description: z.string().optional(),
  onlyWith: z.array(variableNameSchema).optional(),
  reachesData: filled.optional(),
};

const binding = { widerThanStack: filled.optional() };

function bindings<T extends z.ZodType>(one: T): z.ZodType<{ stack?: z.output<T>; resource?: z.output<T> }> {
  return strict({ stack: one.optional(), resource: one.optional() }).refine(
    (given) => Object.values(given).some(Boolean),
    'Give a "stack" binding, a "resource" binding or both.',
  );
}

function entries<T extends z.ZodType<{ id?: string }>>(one: T): z.ZodOptional<z.ZodType<z.output<T> | z.output<T>[]>> {
  const list = z.array(one).min(1);
  const distinct = list.refine((given) => {
    const ids = given.flatMap(({ id }) => asList(id));
    return new Set(ids).size === ids.length;
  }, 'Give each entry an id of its own.');
  return z.union([one, distinct]).optional();
}

export const awsAction = text(/^(\*|[A-Za-z0-9-]+:[\w*?-]+)$/, 'an action such as "s3:GetObject"');
const awsActions = z.array(awsAction).min(1);
const awsValue = z.union([z.string(), z.number(), z.boolean()]);

const awsOperator = z.string().superRefine((operator, context) => {
  if (AWS_OPERATORS.includes(baseOperator(operator)) && operator !== 'NullIfExists') return;
  const message = suggest(baseOperator(operator), AWS_OPERATORS, 'Use one of the condition operators of IAM.');
  context.addIssue({ code: 'custom', message });
});

const awsConditionKeys = z
  .record(
    text(/^[^:]+:.+$/, 'a condition key such as "aws:SourceVpc"'),
    z.union([z.string(), z.number(), z.boolean(), z.array(awsValue).min(1)]),
  )
  .refine((keys) => Object.keys(keys).length > 0, 'Give at least one condition key.');

export const awsCondition = z.record(awsOperator, awsConditionKeys);

const awsEntry = strict({
  ...entry,
  effect: z.enum(['Allow', 'Deny']).optional(),
  grant: strict({ actions: awsActions.optional(), notActions: awsActions.optional() }).refine(
    (grant) => !grant.actions !== !grant.notActions,
    'Give either "actions" or "notActions".',
  ),
  binding: bindings(
    strict({
      ...binding,
      resources: z.array(filled).min(1).optional(),
      notResources: z.array(filled).min(1).optional(),
      condition: awsCondition.optional(),
    }).refine((given) => !given.resources !== !given.notResources, 'Give either "resources" or "notResources".'),
  ),
});

export const GCP_ROLE = /^((projects|organizations)\/[^/\s*]+\/)?roles\/[\w.]+$/;

export const gcpPermission = z.string().superRefine((permission, context) => {
  const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
  if (GCP_ROLE.test(permission)) refuse(`${quote(permission)} is a role: move it from "permissions" to "roles".`);
  else if (permission.includes('*')) {
    refuse(
      'A custom role allows no wildcard: list each permission in "permissions", or name a predefined role in "roles".',
    );
  } else if (!/^[\w-]+(\.[\w-]+){2,}(\/[\w.-]+)?$/.test(permission)) {
    refuse('Give a permission such as "storage.objects.get".');
  }
});

const gcpRoles = z.array(text(GCP_ROLE, 'a role such as "roles/run.invoker"; a permission belongs in "permissions"'));

const gcpEntry = strict({
  ...entry,
  grant: strict({ permissions: z.array(gcpPermission).optional(), roles: gcpRoles.optional() }).optional(),
  roles: gcpRoles.optional(),
  binding: bindings(
    strict({
      ...binding,
      scope: filled,
      condition: strict({ title: filled, description: z.string().optional(), expression: condition }).optional(),
    }),
  ),
}).refine(
  ({ grant, roles }) => [grant?.permissions, grant?.roles, roles].some((list) => list?.length),
  'Give at least one of "grant.permissions" or "grant.roles": Google refuses an empty role.',
);

// Azure lists one operation with a trailing space, and two of its built-in roles contain it that way.
export const azureAction = text(
  /^(\*|[^\s/]+\/[^\s]+|Microsoft\.Network\/virtualNetworks\/read )$/,
  'an operation such as "Microsoft.Storage/storageAccounts/read"',
)
  .refine((action) => !/\$\{|⟦|^\[/.test(action), 'An operation cannot contain a variable or an expression.')
  .refine((action) => action.split('*').length <= 2, 'Azure allows one wildcard in an operation of a custom role.');

const azureActions = z.array(azureAction).optional();

const azureEntry = strict({
  ...entry,
  grant: strict({
    actions: azureActions,
    notActions: azureActions,
    dataActions: azureActions,
    notDataActions: azureActions,
  }).refine((grant) => grant.actions?.length || grant.dataActions?.length, 'Give "actions" or "dataActions".'),
  notActions: azureActions,
  notDataActions: azureActions,
  condition: condition.optional(),
  builtInRoles: z.array(filled).optional(),
  binding: bindings(strict({ ...binding, scope: filled, condition: condition.optional() })),
});

export const permissionSetSchema = strict({
  $schema: z.string().optional(),
  id: setIdSchema,
  description: z.string().optional(),
  resourceType: typeNameSchema.optional(),
  platforms: strict({ aws: entries(awsEntry), gcp: entries(gcpEntry), azure: entries(azureEntry) }),
  notes: strict({ aws: filled.optional(), gcp: filled.optional(), azure: filled.optional() }).optional(),
});
