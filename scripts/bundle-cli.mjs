// Replaces dist/cli/run.js with a bundle of it and the modules that it loads. Finding and reading hundreds of modules
// would otherwise take as long as all the rest of a command. lib/cli/code-cache.ts caches V8's bytecode for the bundle.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

const OPTIONS = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  banner: { js: '// Bundled for a quick start. The packages in it are in node_modules too, with their licences.' },
  logLevel: 'warning',
};

/** The parts of lib that run only beside the AWS CDK, cdktf or cdktn. */
const NEEDS_FRAMEWORK = /^(constructs\/|backends\/(aws|terraform\/(synthesis|hosts\/cdk))$)/;

/** Keeps large and seldom used modules out of the bundle, because every command reads the whole bundle at its start. */
const outside = {
  name: 'outside',
  setup({ onResolve }) {
    onResolve({ filter: /^@marcbachmann\/cel-js$|^\.\.\/\.\.\/package\.json$/ }, () => ({ external: true }));
    onResolve({ filter: /^(constructs|cdkt[fn](\/.*)?)$/ }, () => ({ external: true }));
    onResolve({ filter: /^\./ }, ({ path, importer }) => {
      const inLib = posix.join(...relative('lib', resolve(dirname(importer), path)).split(sep));
      return NEEDS_FRAMEWORK.test(inLib) || /^analysis\/.*\/data\//.test(inLib)
        ? { path: `../${inLib}`, external: true }
        : undefined;
    });
  },
};

/** Rewrites imports of zod to `import * as z`. Only then can esbuild drop its unused parts, such as translations. */
const zodByNamespace = {
  name: 'zod-by-namespace',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
  },
};

/**
 * Escapes the non-ASCII characters that esbuild leaves in regular expressions. With a single one of them, V8 holds the
 * whole source at two bytes for each character.
 */
function inAscii(code) {
  return code.replace(/(\\*)([\u0080-\uffff])/g, (_, slashes, unit) => {
    const escape = `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return slashes.slice(slashes.length % 2) + escape;
  });
}

/** Run it in the project's root, after the compiler. */
export async function bundleCli(folder = 'dist/cli') {
  const outfile = join(folder, 'run.js');
  const plugins = [outside, zodByNamespace];
  const { outputFiles } = await build({ ...OPTIONS, entryPoints: ['lib/cli/run.ts'], outfile, plugins, write: false });
  writeFileSync(outfile, inAscii(outputFiles[0].text));
}
