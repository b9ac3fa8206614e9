import { expect } from 'vitest';
import { readRequest } from '@/lib/sources/kinds/read-request';
import { findSourceKind } from '@/lib/sources/kinds/registry';

export function read(body, { kind = 'auto', headers = {} } = {}) {
  return readRequest(findSourceKind(kind)!, { headers: new Headers(headers), body });
}

export function eventsOf(body, options?) {
  const reading = read(body, options);
  if (reading.outcome !== 'events') expect.fail(`${reading.outcome}: ${reading.reason}`);
  return reading.events;
}

export function eventOf(body, options?) {
  const events = eventsOf(body, options);
  expect(events).toHaveLength(1);
  return events[0]!;
}

export function factsOf(event) {
  return Object.fromEntries(event.fields.map(({ label, value }) => [label, value]));
}
