const STARTS_AS_JSON = /^\s*(?:\{|\/[/*])/;

/**
 * Whether a JSON or YAML file has one of `keys` at its top level. The file is not parsed, and may be huge or broken.
 *
 * In YAML such a key starts its line. In JSON the brackets are counted, since indentation says nothing there.
 */
export function hasOuterKey(text: string, keys: readonly string[]): boolean {
  if (!STARTS_AS_JSON.test(text)) return new RegExp(`^["']?(${keys.join('|')})["']?\\s*:`, 'm').test(text);
  const last = Math.max(...keys.map((key) => text.lastIndexOf(`"${key}"`)));
  const marks = /["{}]|\/\/.*|\/\*/g;
  const colon = /\s*:/y;
  let depth = 0;
  for (let mark = marks.exec(text); mark && mark.index <= last; mark = marks.exec(text)) {
    const { 0: token, index } = mark;
    if (token === '{') depth++;
    else if (token === '}') depth--;
    else if (token === '/*') marks.lastIndex = text.indexOf('*/', index + 2) + 1 || text.length;
    else if (token === '"') {
      const end = (marks.lastIndex = colon.lastIndex = endOfString(text, index));
      if (depth === 1 && keys.includes(text.slice(index + 1, end - 1)) && colon.test(text)) return true;
    }
  }
  return false;
}

/** The offset after the JSON string that opens at `start`, or the end of the text if the string never closes. */
export function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}
