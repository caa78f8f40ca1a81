import { PermissionsError } from '../../model/basics/diagnostics';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** By the byte-order mark, or else by the zero bytes around the first character, as the YAML specification does. */
function encodingOf([a, b, c, d]: Uint8Array): Encoding {
  if (a === 0 && b === 0 && (c === 0 || (c === 0xfe && d === 0xff))) return 'utf-32be';
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return 'utf-32le';
  if (a === 0 || (a === 0xfe && b === 0xff)) return 'utf-16be';
  if (b === 0 || (a === 0xff && b === 0xfe)) return 'utf-16le';
  return 'utf-8';
}

/** The text up to the first fault, and whether there was none. */
function decodeUtf32(bytes: Buffer, encoding: Encoding): [string, boolean] {
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return [text, false];
    text += String.fromCodePoint(code);
  }
  return [text, bytes.length % 4 === 0];
}

function decode(bytes: Buffer, encoding: Encoding): [string, boolean] {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding);
  try {
    return [new TextDecoder(encoding, { fatal: true }).decode(bytes), true];
  } catch {
    return [new TextDecoder(encoding).decode(bytes).split('\ufffd', 1)[0], false];
  }
}

/** The text of a file, without a byte-order mark and with `\n` for every line end. A code page is never guessed. */
export function decodeText(bytes: Buffer, file: string): string {
  const encoding = encodingOf(bytes);
  const [decoded, valid] = decode(bytes, encoding);
  const text = decoded.replace(/^\ufeff+/, '').replace(/\r\r?\n|\r/g, '\n');
  const fault = valid ? text.indexOf('\0') : text.length;
  if (fault < 0) return text;
  const lines = text.slice(0, fault).split('\n');
  const message = valid
    ? 'the file holds a zero byte, so it is not text'
    : `the file is not valid ${encoding.toUpperCase()}`;
  const place = { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
  throw PermissionsError.of({ code: 'invalid-encoding', message, fix: 'Save it as UTF-8.' }, place);
}
