import { isRecord } from '../../model/basics/collections';
import { FRAMEWORK_TOKEN, mapPlaceholders, placeholder } from '../../model/plan/deferred';
import { formatPath, type Path } from '../../model/basics/validate';

/** Where a value stands. Inside a permission set that is said from the set on, since one set may be in many profiles. */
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
  /** The tokens that mean the same wherever they appear: the stack's settings, and those that we handed out. */
  private readonly shared = new Map<string, string>();

  /** `text`, which stands at `path` in `data`, with placeholders for its tokens. */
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

  /** A name or an id for the app to use. If the app gives it back, its tokens become the same placeholders again. */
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
