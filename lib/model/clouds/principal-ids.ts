const FORMS = [
  /^\d{12}$/,
  /^arn:[^:]+:(iam|sts)::[^:]+:./,
  /^[a-z0-9.-]+\.amazonaws\.com(\.cn)?$/,
  /^(user|group|serviceAccount|servicePrincipal|domain|principal|principalSet|project(Owner|Editor|Viewer)):./,
  /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i,
];

/** Whether a text is a cloud's own name for a principal: an ARN, an account, a service, a member or an object id. */
export function isPrincipalId(text: string): boolean {
  return FORMS.some((form) => form.test(text));
}

/** The name by which answers refer to an OIDC subject that is not a declared member. */
export function oidcName({ issuer, subject }: { readonly issuer: string; readonly subject: string }): string {
  return `${issuer}#${subject}`;
}
