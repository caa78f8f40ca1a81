/** A resource policy that refuses every request over plain HTTP. */
export function tlsOnly(service: string, resources: readonly string[]): { Version: string; Statement: object[] } {
  const Condition = { Bool: { 'aws:SecureTransport': 'false' } };
  return {
    Version: '2012-10-17',
    Statement: [{ Effect: 'Deny', Principal: { AWS: '*' }, Action: `${service}:*`, Resource: resources, Condition }],
  };
}
