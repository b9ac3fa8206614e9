import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '@/bin/package-paths';

const SOURCES = ['app', 'bin', 'components', 'lib', 'workers']
  .flatMap((folder) =>
    fs
      .readdirSync(path.join(PACKAGE_ROOT, folder), { recursive: true, encoding: 'utf8' })
      .map((file) => path.posix.join(folder, ...file.split(path.sep))),
  )
  .filter((file) => /\.tsx?$/.test(file) && !file.includes('/generated/'));

function importsOf(file: string) {
  const statements = fs
    .readFileSync(path.join(PACKAGE_ROOT, file), 'utf8')
    .matchAll(/ from '(@\/|\.)(.*)';$/gm);
  return [...statements]
    .map(([, start, rest]) => (start === '.' ? path.posix.join(file, '..', start + rest) : rest))
    .flatMap((name) =>
      [`${name}.ts`, `${name}.tsx`, `${name}/index.ts`].filter((each) => SOURCES.includes(each)),
    );
}

test('no file imports itself by way of others, not even for a type', () => {
  const cycles: string[] = [];
  const seen = new Set<string>();
  function visit(file: string, way: string[]) {
    if (way.includes(file)) cycles.push([...way.slice(way.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of importsOf(file)) visit(next, [...way, file]);
  }
  for (const file of SOURCES) visit(file, []);
  expect(importsOf('lib/channels/kinds/registry.ts')).toContain('lib/channels/kinds/slack/index.ts');
  expect(cycles).toEqual([]);
});
