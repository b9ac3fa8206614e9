import { expect, test } from 'vitest';
import { apiAs } from '../support/api';
import { setUp } from './set-up';

test('a schedule is created, patched, listed and deleted, and says who is on call', async () => {
  const { api, ada, ben, layer, schedule, path } = await setUp();
  expect(schedule).toMatchObject({
    announceHandovers: true,
    layers: [{ ...layer, end: null, restrictions: [] }],
  });
  const next = { recipientIds: [ben], start: '2027-01-16T08:00:00.000Z' };
  expect((await api('GET', `${path}/on-call`)).json).toEqual({
    recipientIds: [ada],
    until: next.start,
    next,
  });
  expect((await api('GET', `${path}/on-call?at=2027-01-16T08:00:00Z`)).json.recipientIds).toEqual([ben]);
  expect((await api('GET', '/schedules/on-call')).json.data).toMatchObject([
    { name: 'Platform', next, gaps: [] },
  ]);

  const patched = await api('PATCH', path, { timeZone: ' asia/tokyo ' });
  expect(patched.json).toMatchObject({ timeZone: 'Asia/Tokyo', layers: schedule.layers });
  expect((await api('GET', `${path}/on-call`)).json.until).toBe('2027-01-16T00:00:00.000Z');
  expect((await api('GET', '/schedules')).json.data).toEqual([patched.json]);
  expect((await api('DELETE', path)).status).toBe(204);
  expect((await api('GET', `${path}/on-call`)).status).toBe(404);
});

test('local times are taken as people type them, and bad input names its field', async () => {
  const { app, api, layer, path } = await setUp();
  const patch = (change: object) => api('PATCH', path, { layers: [{ ...layer, ...change }] });
  for (const start of [' 2027-03-09 9:00 ', '2027-03-09t09:00:00', '2027-03-09T09:00:00.000'])
    expect((await patch({ start, unit: 'Week' })).json.layers[0].start).toBe('2027-03-09T09:00');

  const elsewhere = await apiAs(await app.otherWorkspace());
  const stranger = (await elsewhere('POST', '/recipients', { name: 'Stranger' })).json.id;
  for (const [change, detail] of [
    [{ start: '2027-02-30T09:00' }, 'layers.0.start: Must be a date and time'],
    [{ start: '2027-03-09T09:00Z' }, 'without a zone'],
    [{ end: '2027-01-15T09:00' }, 'layers.0.end: Must be after the start'],
    [{ every: 0 }, 'layers.0.every: At least 1'],
    [{ recipientIds: [] }, 'layers.0.recipientIds: Choose at least one'],
    [{ recipientIds: [stranger] }, `layers.0.recipientIds: There is no recipient ${stranger}`],
    [{ restrictions: [{ from: '9am', to: '17:00' }] }, 'layers.0.restrictions.0.from'],
  ] as const) {
    expect(await patch(change)).toMatchObject({
      status: 422,
      json: { detail: expect.stringContaining(detail) },
    });
  }
  expect((await api('PATCH', path, { timeZone: 'Paris' })).json.detail).toContain('timeZone: Not an IANA');
  for (const part of ['', '/on-call', '/shifts', '/overrides', '/feed'])
    expect((await elsewhere('GET', path + part)).status).toBe(404);
});

test('shifts come with gaps, for a range of bounded length', async () => {
  const { api, ada, path } = await setUp();
  const { json } = await api('GET', `${path}/shifts?from=2027-01-15T00:00:00Z&to=2027-01-16T00:00:00Z`);
  expect(json.gaps).toEqual([{ start: json.from, end: '2027-01-15T08:00:00.000Z' }]);
  expect(json.shifts).toEqual([
    { recipientId: ada, start: '2027-01-15T08:00:00.000Z', end: json.to, layerIndex: 0, overrideId: null },
  ]);
  expect((await api('GET', `${path}/shifts`)).json.shifts).toHaveLength(8);
  expect((await api('GET', `${path}/shifts?to=2029-01-01T00:00:00Z`)).json.detail).toContain(
    'at most 366 days',
  );
  expect((await api('GET', `${path}/shifts?to=2020-01-01T00:00:00Z`)).json.detail).toContain(
    'to: Must be after',
  );
});

test('a responder overrides in the schedule’s local time, and shifts and on-call agree', async () => {
  const { app, api, ada, cy, layer, path } = await setUp({ timeZone: 'Asia/Kolkata' });
  await api('PATCH', path, { layers: [{ ...layer, recipientIds: [ada] }] });
  const [responder, viewer] = [await apiAs(app.admin, 'responder'), await apiAs(app.admin, 'viewer')];
  const cover = { recipientId: cy, start: '2027-02-10T18:00', end: '2027-02-11T06:00' };
  expect((await viewer('POST', `${path}/overrides`, cover)).status).toBe(403);
  expect((await responder('PATCH', path, { name: 'Mine' })).status).toBe(403);

  const { status, json: override } = await responder('POST', `${path}/overrides`, cover);
  const span = { start: '2027-02-10T12:30:00.000Z', end: '2027-02-11T00:30:00.000Z' };
  expect([status, override]).toMatchObject([201, span]);
  const whoAt = async (at: string) => (await viewer('GET', `${path}/on-call?at=${at}`)).json.recipientIds[0];
  expect([await whoAt('2027-02-10T12:29:59Z'), await whoAt(span.start), await whoAt(span.end)]).toEqual([
    ada,
    cy,
    ada,
  ]);
  const { shifts } = (await viewer('GET', `${path}/shifts?from=2027-02-10T00:00:00Z`)).json;
  expect(shifts[1]).toEqual({ ...span, recipientId: cy, layerIndex: null, overrideId: override.id });
  expect((await viewer('GET', `${path}/overrides`)).json.data).toEqual([override]);
  expect((await viewer('GET', `${path}/overrides?from=${span.end}`)).json.data).toEqual([]);

  expect((await viewer('DELETE', `${path}/overrides/${override.id}`)).status).toBe(403);
  expect((await responder('DELETE', `${path}/overrides/${override.id}`)).status).toBe(204);
  expect(await whoAt(span.start)).toBe(ada);
  expect((await responder('DELETE', `${path}/overrides/${override.id}`)).status).toBe(404);
});

test('an override must end after its start and in the future; one under way is ended, not erased', async () => {
  const { api, ada, cy, path } = await setUp();
  const add = (start: string, end: string) =>
    api('POST', `${path}/overrides`, { recipientId: cy, start, end });
  expect((await add('2027-01-16T10:00', '2027-01-16T09:00Z')).json.detail).toBe(
    'end: Must be after the start',
  );
  expect((await add('2027-01-01', '2027-01-02')).json.detail).toBe('end: This time has already passed');

  const { json: override } = await add('2027-01-15T14:30+05:30', '2027-01-20');
  await api('DELETE', `${path}/overrides/${override.id}`);
  expect((await api('GET', `${path}/on-call`)).json.recipientIds).toEqual([ada]);
  expect((await api('GET', `${path}/on-call?at=2027-01-15T09:00:00Z`)).json.recipientIds).toEqual([cy]);
});

test('what is in use cannot be deleted, and someone in a layer that has ended can', async () => {
  const { api, ada, ben, layer, schedule, path } = await setUp();
  const steps = [{ targets: [{ type: 'schedule', id: schedule.id }], waitSeconds: 60 }];
  await api('POST', '/escalation-policies', { name: 'Nights', steps });
  expect(await api('DELETE', path)).toMatchObject({
    status: 409,
    json: { detail: expect.stringContaining('Nights') },
  });
  expect((await api('DELETE', `/recipients/${ben}`)).json.detail).toContain('Platform');

  const ended = { ...layer, start: '2026-01-01', end: '2027-01-01' };
  await api('PATCH', path, { layers: [ended, { ...layer, recipientIds: [ada] }] });
  expect((await api('DELETE', `/recipients/${ben}`)).status).toBe(204);
  expect((await api('PATCH', path, { name: 'Renamed' })).status).toBe(200);
  expect((await api('PATCH', path, { layers: [{ ...ended, end: null }] })).status).toBe(422);
});
