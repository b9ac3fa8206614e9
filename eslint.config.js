import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { boundaries } from './scripts/lint/boundaries.js';

export default defineConfig(
  globalIgnores([
    '.dev',
    '.next',
    'dist',
    'lib/platform/db/generated',
    'next-env.d.ts',
    'playwright-report',
    'test-results',
  ]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    plugins: { tocsin: { rules: { boundaries } } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // The compiler checks names, in JavaScript files too.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{app,bin,components,lib,workers}/**/*.{ts,tsx}'],
    rules: {
      'tocsin/boundaries': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['demo/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['{app,components}/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['{lib,workers}/**/*.ts'],
    ignores: ['lib/platform/network/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        {
          checkGlobalObject: true,
          globals: ['fetch', 'WebSocket', 'EventSource'].map((name) => ({
            name,
            message: 'Use runtime.network, which guards the address.',
          })),
        },
      ],
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-explicit-any': 'off', 'no-empty-pattern': 'off' } },
);
