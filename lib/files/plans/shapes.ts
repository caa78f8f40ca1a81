// The pieces of which the schemas of stored files are made. Keys that a later release adds pass.
import * as z from '../../model/basics/zod';

export const object = z.looseObject;
export const text = z.string();
export const texts = z.array(text);
export const flag = z.boolean();
export const count = z.number();
export const maybe = text.optional();
export const named = <T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, T> => z.record(text, value);
export const list = (shape: z.ZodRawShape): z.ZodArray<z.ZodType> => z.array(object(shape));
export const all = <T extends z.ZodType>(value: T, keys: string): Record<string, T> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, value]));

export const place = object({ ...all(maybe, 'file path'), ...all(count.optional(), 'line column') }).optional();
export const effect = z.enum(['Allow', 'Deny']);
export const scope = { ...all(text, 'name type physicalName cloudId'), variables: named(text) };
const conditionValue = z.union([text, count, flag]);

export const statement = object({
  Effect: effect,
  ...all(named(texts).optional(), 'Principal NotPrincipal'),
  ...all(texts.optional(), 'Action NotAction Resource NotResource'),
  Condition: named(named(z.union([text, count, flag, z.array(conditionValue)]))).optional(),
});
