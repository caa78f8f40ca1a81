// The pieces that every section of the page is made of.
import { formatPlace } from '../../model/basics/diagnostics';
import type { Grant } from '../../model/plan/plan';
import { html, type Content, type Markup } from './markup';

export interface Section {
  /** Ends the id of its element. */
  readonly key: string;
  readonly title: string;
  /** What it shows, in a sentence or two. */
  readonly lead: string;
  readonly body: Content;
}

export type Tone = 'good' | 'warn' | 'bad' | 'plain';

export function badge(tone: Tone, text: string): Markup {
  return html`<span class="badge ${tone}">${text}</span>`;
}

export function code(text: string): Markup {
  return html`<code>${text}</code>`;
}

export function joined(items: readonly Content[], separator: Content = ', '): Content {
  return items.map((item, at) => [at > 0 && separator, item]);
}

/** Names in a sentence. Beyond `most` they are folded away, but can still be searched and are printed. */
export function names(all: readonly string[], most = 8): Content {
  if (all.length <= most + 1) return joined(all.map(code));
  const [first, rest] = [all.slice(0, most), all.slice(most)].map((some) => joined(some.map(code)));
  return html`${first}
    <details class="more">
      <summary>and ${all.length - most} more</summary>
      ${rest}
    </details>`;
}

/** A first word that is the name of an action or a set keeps its case. */
export function sentence(text: string): string {
  return `${text.replace(/^[a-z](?=[a-z]*(,? |$))/, (first) => first.toUpperCase())}${text.endsWith('.') ? '' : '.'}`;
}

export function nothing(text: string): Markup {
  return html`<p class="nothing">${text}</p>`;
}

/** A list whose items the search filters. */
export function list(items: readonly Content[]): Content {
  return (
    items.length > 0 &&
    html`<ul>
      ${items.map((item) => html`<li class="item">${item}</li>`)}
    </ul>`
  );
}

/** A table whose rows the search filters. Without rows there is none. */
export function table(head: readonly string[], rows: readonly Content[][]): Content {
  const row = (cells: Content[]): Markup =>
    html`<tr class="item">
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  return (
    rows.length > 0 &&
    html`<div class="sheet">
      <table>
        <thead>
          <tr>
            ${head.map((title) => html`<th scope="col">${title}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(row)}
        </tbody>
      </table>
    </div>`
  );
}

/** Under a heading, unless there is nothing to show. */
export function titled(title: string, body: Content): Content {
  return body && [html`<h4>${title}</h4>`, body];
}

/** Where a grant was declared. */
export function sourceOf({ derived, place }: Grant): string {
  return derived ? "derived from the resources' lifecycles" : formatPlace(place) || 'not recorded';
}
