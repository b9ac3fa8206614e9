import type { z } from 'zod';
import { authorise, type Context } from '@/lib/access/context';
import { defineResource } from '@/lib/access/resource';
import type { Silence as SilenceRow } from '@/lib/platform/db/generated/client';
import { invalid, parseInput } from '@/lib/platform/errors';
import { mapInTurns } from '@/lib/platform/take-turns';
import type { Filter } from '@/lib/routing/filter-schema';
import { filterMismatch, type Routable } from '@/lib/routing/match-filter';
import { earliest } from '@/lib/routing/mute';
import {
  silenceDraftSchema,
  type SilencePreview,
  silenceSchema,
  type SilenceSettings,
  type SilenceView,
  silenceViewSchema,
} from '@/lib/routing/noise-schema';
import { windowPhase } from '@/lib/routing/window';
import { reviewAfterChange } from './review';

const EVENTS_SEARCHED = 1000;
const PERIODS_SHOWN = 5;

export const silences = defineResource<SilenceRow, z.output<typeof silenceSchema>, SilenceSettings>({
  noun: 'silence',
  topic: 'silences',
  table: (db) => db.silence,
  schema: silenceSchema,
  viewSchema: silenceViewSchema,
  role: 'responder',
  namesMayRepeat: true,
  settings: ({ name, filter, startsAt, endsAt }: SilenceRow): SilenceSettings => ({
    name,
    filter: filter as Filter,
    startsAt: startsAt.toISOString(),
    endsAt: endsAt?.toISOString() ?? null,
  }),
  columns(values, { context, before }) {
    const { startsAt = context.clock.now(), endsAt, filter } = values;
    if (!endsAt && !windowPhase(filter.window, startsAt).until) {
      throw invalid({ field: 'endsAt', message: 'Required, unless the silence recurs in a time window' });
    }
    if (endsAt && endsAt < startsAt)
      throw invalid({ field: 'endsAt', message: 'Must not be before the start' });
    if (endsAt && !before && endsAt <= context.clock.now())
      throw invalid({ field: 'endsAt', message: 'This time has already passed' });
    return { ...values, startsAt, createdBy: before?.createdBy ?? context.actor.name };
  },
  afterSave: reviewAfterChange,
  beforeDelete: reviewAfterChange,
});

/** Ends it now and keeps it on record. */
export async function endSilence(context: Context, id: string): Promise<SilenceView> {
  authorise(context, 'responder');
  const now = context.clock.now();
  const { startsAt, endsAt } = await silences.find(context, id);
  return silences.update(context, id, {
    startsAt: earliest(startsAt, now)?.toISOString(),
    endsAt: earliest(endsAt, now)?.toISOString(),
  });
}

function comingPeriods(
  { filter, startsAt, endsAt }: z.output<typeof silenceDraftSchema>,
  now: Date,
): SilencePreview['periods'] {
  const periods: SilencePreview['periods'] = [];
  let at: Date | null = startsAt && startsAt > now ? startsAt : now;
  while (at && periods.length < PERIODS_SHOWN && (!endsAt || at < endsAt)) {
    const { inside, until } = windowPhase(filter.window, at);
    if (inside)
      periods.push({ start: at.toISOString(), end: earliest(until, endsAt)?.toISOString() ?? null });
    at = until;
  }
  return periods;
}

/** What a silence would match, before it is saved. */
export async function previewSilence(context: Context, input: unknown): Promise<SilencePreview> {
  const workspaceId = authorise(context, 'viewer');
  const draft = parseInput(silenceDraftSchema, input);
  const matches = (event: unknown): boolean => !filterMismatch(draft.filter, event as Routable);
  const select = { type: true, severity: true, labels: true };
  const [running, events] = await Promise.all([
    context.db.incident.findMany({
      where: { workspaceId, status: { in: ['open', 'acknowledged'] } },
      select: { id: true, number: true, title: true, severity: true, event: { select } },
      orderBy: { number: 'desc' },
    }),
    context.db.event.findMany({
      where: { workspaceId },
      select,
      orderBy: { id: 'desc' },
      take: EVENTS_SEARCHED,
    }),
  ]);
  const fits = await mapInTurns(running, ({ event }) => matches(event));
  const matched = running.filter((_, index) => fits[index]);
  return {
    incidentCount: matched.length,
    incidents: matched
      .slice(0, 20)
      .map(({ id, number, title, severity }) => ({ id, number, title, severity })),
    eventCount: (await mapInTurns(events, matches)).filter(Boolean).length,
    eventsSearched: events.length,
    periods: comingPeriods(draft, context.clock.now()),
  };
}
