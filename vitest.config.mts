import { fileURLToPath } from 'node:url';
import { normalizePath, type Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

const lib = normalizePath(fileURLToPath(new URL('lib', import.meta.url)));
const standIn = '\0require:';

/** Suites that need more than Node. Each has a folder under test/ and an npm script. */
const suites = ['judged', 'catalogs', 'browser', 'packaging'];

/**
 * Hands every import of the source to Node's `require`. The source loads its backends with `require`, which Vite does
 * not see, so letting Vite load the rest would leave two copies of each module that both sides use.
 */
const requireSource: Plugin = {
  name: 'require-source',
  enforce: 'pre',
  // Under an id of its own, or Vitest would map the source's stack traces onto the one-line stand-in.
  async resolveId(specifier, importer) {
    const resolved = await this.resolve(specifier, importer);
    return resolved?.id.startsWith(`${lib}/`) ? `${standIn}${resolved.id}` : resolved;
  },
  load(id) {
    if (!id.startsWith(standIn)) return undefined;
    const file = JSON.stringify(id.slice(standIn.length));
    return `import { createRequire } from 'node:module'; module.exports = createRequire(${file})(${file});`;
  },
};

function project(name: string, folder: string, timeout: number, exclude: string[] = []) {
  return {
    extends: true as const,
    test: {
      name,
      include: [`${folder}/**/*.test.{ts,mts}`],
      exclude: ['**/node_modules/**', ...exclude],
      testTimeout: timeout,
      hookTimeout: timeout,
    },
  };
}

export default defineConfig({
  plugins: [requireSource],
  resolve: {
    alias: [
      { find: /^alien-permissions$/, replacement: `${lib}/index.ts` },
      { find: /^alien-permissions\/(aws|gcp|azure)$/, replacement: `${lib}/$1.ts` },
    ],
  },
  test: {
    projects: [
      project(
        'unit',
        'test',
        120_000,
        suites.map((suite) => `test/${suite}/**`),
      ),
      ...suites.map((suite) => project(suite, `test/${suite}`, 600_000)),
    ],
    globalSetup: ['test/setup/global.ts'],
    setupFiles: ['test/setup/worker.ts'],
    pool: 'forks',
    maxWorkers: 2,
    isolate: false, // each worker loads the frameworks once
    update: 'none', // a missing snapshot fails; `npm run snapshots` writes them
    env: {
      AWS_EC2_METADATA_DISABLED: 'true',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
      CHECKPOINT_DISABLE: '1',
      DISABLE_VERSION_CHECK: 'true',
      JSII_SILENCE_WARNING_END_OF_LIFE_NODE_VERSION: '20',
    },
  },
});
