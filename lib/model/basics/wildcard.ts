// Wildcard patterns, matched without regular expressions, so that no input can make them slow.

/** Whether `pattern` matches all of `text`. `*` matches any characters, and `?` any one unless `single` is false. */
export function matchesWildcard(pattern: string, text: string, single = true): boolean {
  let p = 0;
  let t = 0;
  let star = -1;
  let resume = 0;
  while (t < text.length) {
    if (pattern[p] === '*') {
      if (++p === pattern.length) return true;
      star = p;
      resume = t;
    } else if (pattern[p] === text[t] || (single && pattern[p] === '?')) {
      p++;
      t++;
    } else if (star < 0) return false;
    else {
      // Only the latest star is ever tried again, which bounds the work by the product of the lengths.
      p = star;
      t = ++resume;
    }
  }
  while (pattern[p] === '*') p++;
  return p === pattern.length;
}

/**
 * Whether `outer` matches everything that `inner` does. True is always right; an unusual pair may wrongly give false.
 */
export function containsPattern(outer: string, inner: string, single = true): boolean {
  if (outer === inner) return true;
  let row = Array.from({ length: inner.length + 1 }, (_, at) => at === 0);
  for (const char of outer.split('')) {
    const next = [char === '*' && row[0]];
    for (let at = 1; at <= inner.length; at++) {
      const other = inner[at - 1];
      next[at] =
        char === '*'
          ? row[at] || next[at - 1]
          : row[at - 1] && other !== '*' && (char === other || (single && char === '?'));
    }
    if (!next.includes(true)) return false;
    row = next;
  }
  return row[inner.length];
}

/** Whether some text matches both patterns. */
export function patternsOverlap(a: string, b: string, single = true): boolean {
  let row: boolean[] = [];
  for (let i = 0; i <= a.length; i++) {
    const next: boolean[] = [];
    for (let j = 0; j <= b.length; j++) {
      const same = a[i - 1] === b[j - 1] || (single && (a[i - 1] === '?' || b[j - 1] === '?'));
      next[j] =
        (i === 0 && j === 0) ||
        (i > 0 && row[j] && (a[i - 1] === '*' || b[j] === '*')) ||
        (j > 0 && next[j - 1] && (b[j - 1] === '*' || a[i] === '*')) ||
        (i > 0 && j > 0 && row[j - 1] && same);
    }
    if (!next.includes(true)) return false;
    row = next;
  }
  return row[b.length];
}

/** Whether an IAM action pattern matches an action. Case does not count. */
export function matchesAwsAction(pattern: string, action: string): boolean {
  return matchesWildcard(pattern.toLowerCase(), action.toLowerCase());
}

/**
 * An Azure pattern as ordinary wildcard patterns in lower case. In Azure a star between two slashes can also match no
 * segment.
 */
export function azureVariants(pattern: string): string[] {
  const lower = pattern.toLowerCase();
  // Azure allows one wildcard in an action, so there is at most one place to collapse.
  return lower.includes('/*/') ? [lower, lower.replace('/*/', '/')] : [lower];
}

/** Whether an Azure operation pattern matches an operation. */
export function matchesAzureAction(pattern: string, action: string): boolean {
  const wanted = action.toLowerCase();
  return azureVariants(pattern).some((variant) => matchesWildcard(variant, wanted, false));
}

/** Whether the Azure pattern `outer` matches every operation that `inner` does. */
export function containsAzureAction(outer: string, inner: string): boolean {
  const wide = azureVariants(outer);
  return azureVariants(inner).every((narrow) => wide.some((variant) => containsPattern(variant, narrow, false)));
}

/** Whether some operation matches both Azure patterns. */
export function azureActionsOverlap(a: string, b: string): boolean {
  return azureVariants(a).some((one) => azureVariants(b).some((other) => patternsOverlap(one, other, false)));
}
