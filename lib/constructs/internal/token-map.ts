import { isRecord } from '../../model/basics/collections';
import { FRAMEWORK_TOKEN, mapPlaceholders, placeholder } from '../../model/plan/deferred';
import { formatPath, type Path } from '../../model/basics/validate';

/**
 * Names a placeholder after the key path of its value. Inside a permission set the path starts at the set's id, so that
 * a set which is written into several profiles gets the same name in each.
 */
function placeName(data: unknown, path: Path): string {
  let named = path;
  let held = data;
  path.forEach((key, at) => {
    held = (held as Record<string | number, unknown>)[key];
    if (isRecord(held) && typeof held.id === 'string' && isRecord(held.platforms)) {
      named = ['sets', held.id, ...path.slice(at + 1)];
    }
  });
  return formatPath(named).replace(/[^\w.[\]-]/g, '_');
}

/**
 * Translates between a framework's tokens and the Plan's placeholders.
 *
 * A token's text holds a counter, which changes when unrelated code makes a token first. So a placeholder is named
 * after the place where its token was given, and nothing that is hashed or sorted ever sees the token.
 */
export class TokenMap {
  private readonly tokens = new Map<string, string>();
  /**
   * The tokens that keep one placeholder wherever they appear: those in the stack's settings, and those from `toApp`.
   */
  private readonly shared = new Map<string, string>();

  /** Replaces the tokens in `text` with placeholders. `path` is the position of `text` in `data`. */
  public toPlan(text: string, data: unknown, path: Path): string {
    if (!text.includes('Token[')) return text;
    return text.replace(FRAMEWORK_TOKEN, (token) => {
      const known = this.shared.get(token);
      if (known !== undefined) return placeholder(known);
      const wanted = placeName(data, path);
      let name = wanted;
      for (let number = 2; (this.tokens.get(name) ?? token) !== token; number++) name = `${wanted}~${number}`;
      this.tokens.set(name, token);
      if (['platforms', 'prefix', 'parameters'].includes(String(path[0]))) this.shared.set(token, name);
      return placeholder(name);
    });
  }

  /** Replaces placeholders with tokens. If the app passes the result back, `toPlan` restores the same placeholders. */
  public toApp(text: string, resolve: (text: string) => string): string {
    return mapPlaceholders(text, (name) => {
      const token = resolve(placeholder(name));
      if (!this.shared.has(token)) this.shared.set(token, name);
      return token;
    });
  }

  /** The user's tokens, by the names of their placeholders. */
  public get inputs(): ReadonlyMap<string, string> {
    return this.tokens;
  }

  /** The user's token behind a placeholder. */
  public input(name: string): string {
    const token = this.tokens.get(name);
    if (token === undefined) throw new Error(`The placeholder ${name} stands for no token.`);
    return token;
  }
}
