import { expect, test } from 'vitest';
import { GET } from '@/app/api/feeds/[token]/on-call.ics/route';
import { DAY } from '@/lib/platform/clock';
import { apiAs } from '../support/api';
import { setUp } from './set-up';

const tokenOf = (url: string) => url.split('/').at(-2)!;
const fetchFeed = (url: string) =>
  GET(new Request(url), { params: Promise.resolve({ token: tokenOf(url) }) });

async function eventsAt(url: string) {
  const unfolded = (await (await fetchFeed(url)).text()).replaceAll('\r\n ', '');
  return unfolded
    .split('BEGIN:VEVENT\r\n')
    .slice(1)
    .map((event) => Object.fromEntries(event.split('\r\n').map((line) => line.split(/:(.*)/, 2))));
}

test('the feed needs no sign-in, has the shifts of the API, and keeps its ids from day to day', async () => {
  const { app, api, ben, cy, path } = await setUp({ name: 'Web; db,\nEND:VEVENT' });
  await api('POST', `${path}/overrides`, {
    recipientId: cy,
    start: '2027-01-20T12:00',
    end: '2027-01-20T14:00',
  });
  const { url } = (await api('POST', `${path}/feed`)).json;
  expect((await fetchFeed(url)).headers.get('content-type')).toBe('text/calendar; charset=utf-8');

  const events = await eventsAt(url);
  const { shifts } = (await api('GET', `${path}/shifts?from=2026-12-01T00:00:00Z&to=2027-08-01T00:00:00Z`))
    .json;
  const compact = (time: string) => time.replace(/[-:]|\.000/g, '');
  expect(events.map(({ DTSTART, DTEND }) => [DTSTART, DTEND])).toEqual(
    shifts.map(({ start, end }: any) => [compact(start), compact(end)]),
  );
  expect(events[0].SUMMARY).toBe('Ada on call for Web\\; db\\, END:VEVENT');
  expect(await eventsAt(`${url}?recipientId=${cy}`)).toMatchObject([
    { DTSTART: '20270120T110000Z', SUMMARY: expect.stringMatching(/^Cy .*\(override\)$/) },
  ]);
  expect((await eventsAt(`${url}?recipientId=${ben}`))[0].DTSTART).toBe('20270116T080000Z');

  app.clock.advance(3 * DAY);
  expect((await eventsAt(url)).map(({ UID }) => UID)).toEqual(events.map(({ UID }) => UID));
});

test('the address is shown once, and stops working when it is replaced or switched off', async () => {
  const { app, api, path } = await setUp();
  expect((await api('GET', `${path}/feed`)).json).toEqual({ enabled: false });
  const responder = await apiAs(app.admin, 'responder');
  expect((await responder('POST', `${path}/feed`)).status).toBe(403);

  const first = (await api('POST', `${path}/feed`)).json.url;
  const second = (await api('POST', `${path}/feed`)).json.url;
  expect([(await fetchFeed(first)).status, (await fetchFeed(second)).status]).toEqual([404, 200]);
  expect((await api('GET', `${path}/feed`)).json).toEqual({ enabled: true });
  const { db } = app.runtime;
  expect(JSON.stringify([await db.schedule.findMany(), await db.auditEntry.findMany()])).not.toContain(
    tokenOf(second),
  );

  await api('DELETE', `${path}/feed`);
  expect((await fetchFeed(second)).status).toBe(404);
});
