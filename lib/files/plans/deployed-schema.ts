import * as z from '../../model/basics/zod';
import { all, flag, list, maybe, named, object, place, scope, statement, text, texts } from './shapes';

const located = { ...all(maybe, 'template address onlyIf'), place };
const permissions = list({ ...all(texts, 'actions notActions dataActions notDataActions'), condition: maybe });
const oidc = object(all(text, 'issuer subject'));

/** How a Plan is tied to its template. */
export const linksSchema = object({
  template: text,
  ...all(named(text), 'profiles resources'),
  values: named(object({ template: text })),
});

/** What an app's templates hold, as an export keeps it. `grants` is the shape of positions in the Plan's grants. */
export function deployedSchema(grants: z.ZodType): z.ZodType {
  const declared = { ...located, grants: grants.optional() };
  return object({
    templates: texts,
    values: named(text),
    identities: list({
      ...located,
      name: text,
      kind: z.enum(['profile', 'member', 'identity', 'outside']),
      principal: maybe,
      oidc: oidc.optional(),
      scope: object(scope).optional(),
    }),
    resources: list({
      ...located,
      ...scope,
      existing: flag,
      runsAs: texts,
      public: object({ onlyIf: maybe }).optional(),
      ...all(maybe, 'nativeType environment key publicPolicy'),
    }),
    triggers: list({
      ...all(text, 'from to'),
      on: z.enum(['created', 'deleted', 'message', 'failure']),
      onlyIf: maybe,
    }).optional(),
    unread: list({
      ...located,
      ...all(text, 'name reason'),
      ...all(texts.optional(), 'principals targets actions'),
      digest: maybe,
    }),
    aws: object({
      policies: list({
        ...located,
        kind: z.enum(['identity', 'boundary', 'resource']),
        ...all(text, 'on noun'),
        ...all(maybe, 'arn managedArn'),
        statements: list({ statement, onlyIf: maybe, grants: grants.optional() }),
      }),
      memberships: list({ ...located, ...all(text, 'user group') }),
    }).optional(),
    gcp: object({
      roles: list({ ...located, name: text, permissions: texts }),
      bindings: list({ ...declared, ...all(text, 'member role scope'), condition: maybe }),
      providers: list({ ...located, pool: text, audiences: texts, attributeMapping: named(text) }),
      keys: list({ ...located, principal: text }),
    }).optional(),
    azure: object({
      roles: list({ ...located, ...all(text, 'id name'), permissions }),
      assignments: list({
        ...declared,
        kind: z.enum(['assignment', 'lighthouse', 'access-policy', 'anonymous', 'shared-key']),
        ...all(text, 'principal scope'),
        ...all(maybe, 'roleId roleName condition tenant'),
        permissions: permissions.optional(),
      }),
      credentials: list({ ...located, ...all(text, 'principal issuer subject audience') }),
    }).optional(),
  });
}
