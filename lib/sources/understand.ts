import { normaliseEvent } from '@/lib/events/normalise';
import type { NormalEvent } from '@/lib/events/schema';
import { invalid } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import type { ParsedText } from './body-text';
import type { Mapping } from './kinds/custom/schema';
import { readRequest } from './kinds/read-request';
import { findSourceKind, SOURCE_KINDS } from './kinds/registry';
import type { SourceEvent, SourceKind } from './kinds/types';
import type { Verdict } from './request-log';
import type { IntakeSource } from './token';

export type ReadEvent = NormalEvent & Pick<SourceEvent, 'order' | 'otherwiseNotice'>;

export interface Understood {
  verdict: Verdict & { format: string };
  /** None unless the verdict is `accepted`. Its reason, if any, then tells of alerts that could not be read. */
  events: ReadEvent[];
}

export function kindNamed(id: string): SourceKind {
  const kind = findSourceKind(id);
  if (kind) return kind;
  throw invalid({
    field: 'kind',
    message: `Must be one of ${SOURCE_KINDS.map((each) => each.id).join(', ')}`,
  });
}

/** In a body that ends one alert of a group and starts another, the incident must not end in between. */
function groupedResolvesLast(events: ReadEvent[]): ReadEvent[] {
  const lastOfKey = new Map(events.map((event) => [event.dedupKey, event]));
  const canWait = (event: ReadEvent): boolean =>
    event.status === 'resolved' && event.groupKey !== null && lastOfKey.get(event.dedupKey) === event;
  return [...events.filter((event) => !canWait(event)), ...events.filter(canWait)];
}

function read(kind: SourceKind, headers: Headers, body: unknown, mapping: Mapping | null): Understood {
  const reading = readRequest(kind, { headers, body }, mapping);
  const format = reading.format.id;
  switch (reading.outcome) {
    case 'events': {
      const events = reading.events.map(({ order, otherwiseNotice, ...event }) => ({
        ...normaliseEvent(event),
        ...(order !== undefined && { order }),
        ...(otherwiseNotice && { otherwiseNotice }),
      }));
      return {
        verdict: { outcome: 'accepted', format, reason: reading.note },
        events: groupedResolvesLast(events),
      };
    }
    case 'ignored':
      return { verdict: { outcome: 'ignored', format, reason: reading.reason }, events: [] };
    case 'not-understood':
      return { verdict: { outcome: 'unreadable', format, reason: reading.reason }, events: [] };
    case 'confirmation': {
      const reason = `The SNS topic ${reading.topicArn} sends nothing until an admin confirms the subscription.`;
      return { verdict: { outcome: 'unconfirmed', format, reason, link: reading.url }, events: [] };
    }
  }
}

/** What a body means to a source. It changes nothing, so intake, replay and the mapping editor all use it. */
export function understand(
  { log }: Pick<Runtime, 'log'>,
  source: Pick<IntakeSource, 'id' | 'kind' | 'mapping'>,
  headers: Headers,
  { body, fault }: ParsedText,
): Understood {
  const kind = kindNamed(source.kind);
  const unreadable = (reason: string): Understood => ({
    verdict: { outcome: 'unreadable', format: kind.id, reason },
    events: [],
  });
  if (fault !== undefined) return unreadable(fault);
  try {
    return read(kind, headers, body, source.mapping as Mapping | null);
  } catch (error) {
    // Kept, so that it can be replayed once the fault is mended.
    log.error({ err: error, sourceId: source.id }, 'A source’s kind failed on a body');
    return unreadable('Tocsin failed while reading this body. Its log has the cause.');
  }
}
