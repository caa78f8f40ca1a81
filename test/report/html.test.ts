import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { graphOf } from '../../lib/report/html/graph';
import { descendantsOf, reachOf } from '../../lib/report/html/reach';
import { reportOn } from '../support/declared';
import { MANAGED_PLATFORMS, planOf } from '../support/stacks';
import { hostileText, SEEDED } from '../support/texts';
import { BANK, large, pageOf, plansOf, renamed, saying } from './stacks';

const textOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/ +/g, ' ');

/** The lines of the card with this title, in the first section on the vendor. */
function card(page, title) {
  const [, body] = new RegExp(`<h4>${title}</h4>(.*?)</(ul|p)>`).exec(page)!;
  return body
    .split('</li>')
    .map((item) => textOf(item).trim())
    .filter(Boolean);
}

test('the same stack gives the same page, in any folder', () => {
  expect(pageOf(BANK)).toBe(pageOf(BANK));
});

test('the policy allows the script and the style of the page, and nothing else', () => {
  const page = pageOf(BANK);
  const hashOf = (tag) => {
    const [, text] = new RegExp(`<${tag}>(.*)</${tag}>`, 's').exec(page)!;
    return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  };
  expect(textOf(/Content-Security-Policy" content="([^"]*)"/.exec(page)![1]).split('; ')).toEqual([
    "default-src 'none'",
    `script-src ${hashOf('script')}`,
    `style-src ${hashOf('style')}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ]);
  expect(page.match(/ (src|href)="[^#][^"]*"/g)).toEqual([' href="data:,"']);
});

test('no name, description or file name changes the markup of the page', () => {
  const pageWith = (text) => {
    const plan = planOf(saying('TEXT'), 'aws');
    const names = ['TEXT', 'files', 'reader', 'my-app', 'stack.json'];
    return reportOn([names.reduce((one, name) => renamed(one, name, `${name}${text}x`), plan)]);
  };
  // Each line of a finding is an item of a list, so their number may vary.
  const skeleton = (page) => page.replace(/="[^"<>]*"|<\/li><li>/g, '').match(/<[^>]*>/g);
  const expected = skeleton(pageWith(''));
  const markup = fc.constantFrom('', '</script>', '<!--', '&lt;', '"><img src=x>', '</template>');
  fc.assert(
    fc.property(hostileText, markup, (text, more) => {
      const page = pageWith(text + more);
      expect(skeleton(page)).toEqual(expected);
      expect(textOf(page)).toContain(`Accepted: TEXT${text}${more}x`.replaceAll('\t', '\\u0009').replace(/ +/g, ' '));
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

test('a mark that would reorder text is spelt out', () => {
  const page = reportOn([planOf(saying('safe\u202eefasnu'), 'aws')]);
  expect(page).not.toContain('\u202e');
  expect(page).toContain('safe\\u202eefasnu');
});

describe('the summary of the vendor', () => {
  const pageFor = (cloud, management?) => {
    const resources = { files: { type: 'storage' }, jobs: { type: 'queue' } };
    const permissions = { reader: { files: ['storage/data-read'] }, ...(management && { management }) };
    return reportOn([planOf({ platforms: MANAGED_PLATFORMS, resources, permissions }, cloud)]);
  };

  test('says what the derived profile can and cannot do', () => {
    const page = pageFor('aws');
    expect(card(page, 'It can')).toEqual(['View and manage files, jobs']);
    expect(card(page, 'By itself, it cannot')).toEqual([
      'Read or write the data in files, jobs',
      'Delete files, jobs',
      'Act as reader',
      'Write IAM policies or roles',
      'Reach beyond this stack',
    ]);
  });

  test('does not call a resource closed when the manager reads it', () => {
    const page = pageFor('aws', { '*': ['storage/data-read'] });
    expect(card(page, 'It can')).toEqual(['Read and list files']);
    expect(card(page, 'By itself, it cannot')[0]).toBe('Read or write the data in jobs');
  });

  test('does not call a resource safe from deletion when only creating it is denied', () => {
    const aws = {
      grant: { actions: ['s3:DeleteBucket'] },
      binding: { resource: { resources: ['${resourceCloudId}'] } },
    };
    const page = pageFor('aws', { '*': [{ id: 'storage/remove', platforms: { aws } }] });
    expect(card(page, 'By itself, it cannot')).toContain('Delete jobs');
  });

  test('does not deny what a wide set allows', () => {
    const aws = {
      grant: { actions: ['iam:PutRolePolicy', 'sts:AssumeRole'] },
      binding: { stack: { resources: ['*'] } },
    };
    const lines = card(pageFor('aws', { '*': [{ id: 'wide', platforms: { aws } }] }), 'By itself, it cannot');
    expect(lines.join()).not.toMatch(/Write IAM|Reach beyond|Act as/);
  });

  test("says under Lighthouse that the manager gets at a bucket's data", () => {
    const page = pageFor('azure');
    expect(card(page, 'By itself, it cannot')[0]).toBe('Read or write the data in jobs');
    expect(card(page, 'Indirectly, it can').join()).toMatch(/Give itself access to files.*Storage Account Contributor/);
  });

  test('says which data the code that the manager deploys can reach', () => {
    expect(card(pageOf(BANK), 'Indirectly, it can')[0]).toMatch(/^Act as backend, frontend, and so ?read keys$/);
  });

  test('says so when there is no manager', () => {
    expect(reportOn(plansOf({}))).toContain('no vendor gets access');
  });
});

test('each stack of an app has its own ids', () => {
  const plan = planOf(large(2, 1), 'aws');
  const ids = reportOn(['setup', 'live'].map((host) => ({ ...plan, host }))).match(/ id="[^"]*"/g)!;
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toContain(' id="aws-2-access"');
});

test('a statement that stands behind many cells is in the page once', () => {
  const page = reportOn([planOf(large(30, 1), 'azure')]);
  expect(page.match(/<pre>/g)!.length).toBeLessThan(10);
  expect(page.match(/data-why=/g)!.length).toBeGreaterThanOrEqual(60);
});

describe('the graph of indirect access', () => {
  const reach = (edges: string[][]) => {
    const steps = edges.map(([from, to, verdict = 'yes']) => ({
      kind: 'invoke',
      from,
      to,
      toKind: 'profile',
      verdict,
    }));
    const stepsFrom = (who, { leadsTo }) => steps.filter((step) => step.from === who && leadsTo(step.to, step.toKind));
    return reachOf({ stepsFrom } as any, 'a');
  };
  const parents = (root) => descendantsOf(root).map(({ steps }) => `${steps[0].from}${steps[0].to}`);

  test('has each profile once, by its shortest path, and ends in a cycle', () => {
    expect(parents(reach(['ab', 'bc', 'cd', 'da', 'ac'].map((edge) => [...edge])))).toEqual(['ab', 'ac', 'cd']);
  });

  test('prefers a certain path to a shorter one that depends', () => {
    expect(
      parents(
        reach([
          ['a', 'c', 'depends'],
          ['a', 'b'],
          ['b', 'c'],
          ['c', 'd', 'depends'],
        ]),
      ),
    ).toEqual(['ab', 'bc', 'cd']);
  });

  test('folds a long chain into its last box, so that it fits a page', () => {
    const { source } = graphOf(reach(['ab', 'bc', 'cd', 'de', 'ef'].map((edge) => [...edge])), 'profile');
    expect(source.match(/(?<=<title>)[^<]+/g)).toEqual(['d, e and f', 'c', 'b', 'a']);
  });

  test('draws many profiles that are reached alike as one box', () => {
    const { source } = graphOf(reach(Array.from({ length: 49 }, (_, at) => ['a', `team-${at}`])), 'profile');
    expect(source.match(/<rect/g)).toHaveLength(2);
    expect(source).toMatch(/team-48.*49 profiles/);
  });
});
