import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openTo } from '@/components/shell/navigation';
import { PAGES, TASKS } from '@/components/shell/palette/destinations';
import { matching } from '@/components/shell/palette/entry';

const PLACES = [...PAGES, ...TASKS];

test('the palette reaches every page that has no id in its address, and no page that is not there', () => {
  const pages = fs
    .readdirSync('app/(console)', { recursive: true, encoding: 'utf8' })
    .filter((file) => path.basename(file) === 'page.tsx' && !file.includes('['))
    .map((file) => file.split(path.sep).slice(0, -1))
    .map((folders) => `/${folders.filter((folder) => !folder.startsWith('(')).join('/')}`);
  const reached = new Set(PLACES.map(({ href }) => href.split('?')[0]));
  expect([...reached].sort()).toEqual(pages.sort());
  expect(new Set(PLACES.map(({ label }) => label)).size).toBe(PLACES.length);
});

test('it matches words in any order, and offers only what a role can use', () => {
  const offered = (typed: string, role = 'admin') => {
    const places = openTo({ role, operator: false } as any, PLACES);
    const entries = places.map((place) => ({ ...place, key: place.label, target: place.href }));
    return matching(entries, typed).map(({ target }) => target);
  };
  expect(offered('KEYS  settings')).toEqual(['/settings/api-keys']);
  expect(offered('new monitor')).toEqual(['/monitors/new']);
  expect(offered('work')[0]).toBe('/workflows');
  expect(offered('data s')).toEqual(['/data-sources', '/data-sources/new']);
  expect(offered('data s', 'responder')).toEqual([]);
  expect(offered('add a', 'responder')).toEqual(['/silences/new']);
  expect(offered('single sign')).toEqual([]);
});
