import { createHash } from 'node:crypto';
import { own } from '../../../../model/basics/collections';
import { fail, Fields, fingerprint, fromData, isList, toText, type Value } from '../values';
import type { ExactFunctions } from './exact';
import { libraries } from '../../../../model/on-demand';

/** As `jsonencode` writes it. A value that is not known is written as a string that holds its placeholder. */
export function jsonText(value: Value): string {
  // Fails on a value that is too large to write out.
  fingerprint(value);
  if (isList(value)) return `[${value.map(jsonText).join()}]`;
  if (value instanceof Fields && value.identity !== undefined) return JSON.stringify(value.identity);
  if (value instanceof Fields)
    return `{${value
      .entries()
      .map((entry) => entry.map(jsonText).join(':'))
      .join()}}`;
  return JSON.stringify(value).replace(
    /[<>&\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Undefined if it is not JSON. */
export function jsonValue(text: string): Value | undefined {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/\\u27e[67]/gi, '?'));
  } catch {
    return undefined;
  }
  return fromData(data);
}

function digest(algorithm: string, encoding: 'hex' | 'base64'): (text: Value) => string {
  return (text) => createHash(algorithm).update(toText(text)).digest(encoding);
}

const NAME_SPACES: Readonly<Record<string, string>> = {
  dns: '6ba7b810-9dad-11d1-80b4-00c04fd430c8',
  url: '6ba7b811-9dad-11d1-80b4-00c04fd430c8',
  oid: '6ba7b812-9dad-11d1-80b4-00c04fd430c8',
  x500: '6ba7b814-9dad-11d1-80b4-00c04fd430c8',
};

function uuidv5(space: Value, text: Value): string {
  const start = Buffer.from((own(NAME_SPACES, toText(space)) ?? toText(space)).replaceAll('-', ''), 'hex');
  if (start.length !== 16) fail('the name space is no UUID');
  const bytes = createHash('sha1').update(start).update(toText(text)).digest();
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function urlByte(byte: number): string {
  const char = String.fromCharCode(byte);
  return /[\w.~-]/.test(char) ? char : char === ' ' ? '+' : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
}

function yamlValue(text: string): Value | undefined {
  const { parse } = libraries.yaml();
  let data: unknown;
  try {
    data = JSON.parse(JSON.stringify(parse(text, { version: '1.1', logLevel: 'error' }) ?? null).replace(/[⟦⟧]/g, '?'));
  } catch {
    return undefined;
  }
  return fromData(data);
}

export const ENCODING_FUNCTIONS: ExactFunctions = {
  md5: digest('md5', 'hex'),
  sha1: digest('sha1', 'hex'),
  sha256: digest('sha256', 'hex'),
  sha512: digest('sha512', 'hex'),
  base64sha256: digest('sha256', 'base64'),
  uuidv5,
  base64encode: (text) => Buffer.from(toText(text)).toString('base64'),
  base64decode: (text) => Buffer.from(toText(text), 'base64').toString().replace(/[⟦⟧]/g, '?'),
  urlencode: (text) => [...Buffer.from(toText(text))].map(urlByte).join(''),
  jsondecode: (text) => {
    const value = jsonValue(toText(text));
    return value === undefined ? fail('the text is not JSON') : value;
  },
  yamldecode: (text) => yamlValue(toText(text)),
};
