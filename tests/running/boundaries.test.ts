import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '@/bin/package-paths';

const eslint = new ESLint({ cwd: PACKAGE_ROOT });

async function faults(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join('\n');
}

test.each([
  ['lib/platform/a.ts', `import '@/lib/access/roles';`, 'lib/platform lies below lib/access'],
  [
    'lib/channels/kinds/x/a.ts',
    `export * from '../../schema';`,
    'lib/channels/kinds lies below lib/channels',
  ],
  ['lib/dispatch/a.ts', `await import('@/app/session');`, 'lib/dispatch lies below app'],
  ['lib/unheard-of/a.ts', `export {};`, 'Give this folder a row'],
  ['app/a.ts', `import 'pg';`, 'Next must not bundle pg'],
  ['lib/dispatch/a.ts', `export { connect } from 'node:net';`, 'Only lib/platform/network'],
  ['lib/dispatch/a.ts', `await fetch('/');`, 'Use runtime.network'],
])('%s may not hold %s', async (file, code, fault) => {
  expect(await faults(file, code)).toContain(fault);
});

test.each([
  ['lib/channels/a.ts', `import './kinds/registry';`],
  ['app/a.ts', `export type { Pool } from 'pg';`],
  ['lib/platform/network/a.ts', `import 'undici';`],
])('%s may hold %s', async (file, code) => {
  expect(await faults(file, code)).toBe('');
});
