import js from '@eslint/js';
import prettier from 'eslint-plugin-prettier/recommended';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/eslint/import-direction.mjs';
import { ON_DEMAND } from './scripts/eslint/layers.mjs';
import { noImportCircles } from './scripts/eslint/no-import-circles.mjs';

export default [
  {
    ignores: [
      'dist/',
      'artifacts/',
      'coverage/',
      '**/{cdk.out,cdktf.out,.alien,.tools,.gen}/',
      'lib/**/*.generated.ts',
    ],
  },
  js.configs.recommended,
  ...typescript.configs.recommended,
  prettier,
  {
    rules: {
      'prettier/prettier': ['error', { singleQuote: true, printWidth: 120 }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-undef': 'off', // it knows neither Node's globals nor TypeScript's
      '@typescript-eslint/no-require-imports': 'off', // lib has its own setting below
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['lib/**/*.ts'],
    plugins: { architecture: { rules: { 'import-direction': importDirection, 'no-import-circles': noImportCircles } } },
    rules: {
      'architecture/import-direction': 'error',
      'architecture/no-import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['lib/**/*.ts'],
    ignores: ON_DEMAND.map((file) => `lib/${file}`),
    rules: { '@typescript-eslint/no-require-imports': 'error' },
  },
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off' }, // tests read synthesized JSON
  },
];
