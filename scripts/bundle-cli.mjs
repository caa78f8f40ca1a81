// Replaces dist/cli/run.js by one file that holds what it loads. Finding and reading hundreds of modules would otherwise
// take as long as all the rest of a command. lib/cli/code-cache.ts keeps what V8 compiles of it.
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

/** The whole file is read at each start, so what is large and seldom needed stays outside. */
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

/** esbuild can leave out the unused parts of zod, such as its translations, only under this form of the import. */
const zodByNamespace = {
  name: 'zod-by-namespace',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
  },
};

/** esbuild leaves other characters in regular expressions, and one is enough to double the size of the source in V8. */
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
