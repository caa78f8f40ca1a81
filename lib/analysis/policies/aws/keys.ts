// What a customer managed key must allow, for a request on the data that it encrypts.

const DECRYPT = ['kms:Decrypt'];
const GENERATE = ['kms:GenerateDataKey'];

/** The KMS actions that each action needs; the first match wins. ECR and Lambda use KMS grants, and need none. */
const NEEDS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^s3:GetObject(Version)?$/i, DECRYPT],
  [/^s3:PutObject$/i, GENERATE],
  [/^sqs:SendMessage$/i, [...GENERATE, ...DECRYPT]],
  [/^sqs:ReceiveMessage$/i, DECRYPT],
  [/^dynamodb:((Batch)?(Get|Put|Update|Delete|Write)Item|ConditionCheckItem|Query|Scan|PartiQL\w+)$/i, DECRYPT],
  [/^secretsmanager:GetSecretValue$/i, DECRYPT],
  [/^secretsmanager:PutSecretValue$/i, [...GENERATE, ...DECRYPT]],
  [/^sns:Publish$/i, [...GENERATE, ...DECRYPT]],
];

export function keyActionsFor(action: string): readonly string[] {
  return NEEDS.find(([pattern]) => pattern.test(action))?.[1] ?? [];
}

/** A bucket's key is only a default: whoever writes an object may encrypt it otherwise. */
export function isOnlyDefaultKey(action: string): boolean {
  return /^s3:/i.test(action);
}
