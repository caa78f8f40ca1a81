import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { layerOf, LAYERS } from './layers.mjs';

const LIB = fileURLToPath(new URL('../../lib', import.meta.url));

const inLib = (file) => relative(LIB, file).replaceAll(sep, '/');

/** `how` is "type" (erased), "lazy" (loaded inside a function) or "eager". */
function layerProblem(from, to, how) {
  const { imports, lazily = [] } = LAYERS[from];
  if (to === from || imports.includes(to)) return undefined;
  if (lazily.includes(to)) return how === 'eager' ? 'eager' : undefined;
  return 'direction';
}

function packageProblem(file, from, specifier, how) {
  const name = specifier.match(/^(@[^/]+\/)?[^/]*/)[0];
  if (name === '@cloud-copilot/iam-simulate') return 'licence';
  if (name === 'alien-permissions') return 'self';
  if (how === 'type') return undefined;
  if (name === 'zod') return file === 'model/basics/zod.ts' ? undefined : 'zod';
  if (name.startsWith('@cdktf/provider-') && !/\/lib\/(?!index\b)./.test(specifier)) return 'providerRoot';
  const framework = name === 'aws-cdk-lib' || name === 'cdktf' || name.startsWith('@cdktf/');
  return framework && !LAYERS[from].frameworks?.includes(name) ? 'framework' : undefined;
}

export function isTypeOnly(node) {
  const erased = (part) => part.importKind === 'type' || part.exportKind === 'type';
  return erased(node) || (node.specifiers?.length > 0 && node.specifiers.every(erased));
}

/** Holds lib to layers.mjs. The stock rules cannot tell a `require` inside a function from one that runs on load. */
export const importDirection = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      unknown: 'lib/{{from}} is in no layer. Add it to scripts/eslint/layers.mjs.',
      direction: 'lib/{{from}} may not import "{{specifier}}". scripts/eslint/layers.mjs lists what it may import.',
      eager: 'lib/{{from}} may reach "{{specifier}}" only by `import type`, or by require() inside a function.',
      framework: 'lib/{{from}} may not load "{{specifier}}": only its own backend and entry point may.',
      providerRoot:
        'Import a provider by resource, as in "{{specifier}}/lib/RESOURCE". Its root takes seconds to load.',
      licence: '"{{specifier}}" is under the AGPL, so only tests may use it.',
      zod: 'Import zod through lib/model/basics/zod.ts. The package ships only what that file exports.',
      self: 'Import the source by a relative path, not as "{{specifier}}".',
    },
  },
  create(context) {
    const from = layerOf(inLib(context.filename));
    if (!(from in LAYERS)) return { Program: (node) => context.report({ node, messageId: 'unknown', data: { from } }) };

    function check(node, how) {
      const specifier = node?.value ?? node?.quasis?.[0].value.cooked;
      if (typeof specifier !== 'string') return;
      const target = specifier.startsWith('.') ? inLib(resolve(dirname(context.filename), specifier)) : undefined;
      if (target === '../package.json') return;
      const messageId =
        target === undefined
          ? packageProblem(inLib(context.filename), from, specifier, how)
          : layerProblem(from, layerOf(target), how);
      if (messageId) context.report({ node, messageId, data: { from, specifier } });
    }

    const timing = (node) =>
      context.sourceCode.getAncestors(node).some(({ type }) => /Function/.test(type)) ? 'lazy' : 'eager';

    return {
      'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration': (node) =>
        check(node.source, isTypeOnly(node) ? 'type' : 'eager'),
      TSImportEqualsDeclaration: (node) => check(node.moduleReference.expression, isTypeOnly(node) ? 'type' : 'eager'),
      TSImportType: (node) => check(node.source, 'type'),
      ImportExpression: (node) => check(node.source, timing(node)),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0], timing(node)),
    };
  },
};
