import type { z } from 'zod';
import { authorise, type Context } from '@/lib/access/context';
import { toMessage } from '@/lib/deliveries/message';
import { normaliseEvent } from '@/lib/events/normalise';
import { findEvent } from '@/lib/events/read';
import type { EventContent, NormalEvent } from '@/lib/events/schema';
import { contentOf, withoutSnippets } from '@/lib/events/store';
import { later, MINUTE } from '@/lib/platform/clock';
import { isAppError, parseInput } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import { draftBase, resolveConfig } from './draft';
import { buildCard } from './kinds/card';
import { formFields } from './kinds/form';
import type { Message } from './kinds/message';
import type { ChannelKind } from './kinds/types';
import type { ChannelConfig } from './open';
import { type Preview, type PREVIEW_STATES, previewInputSchema } from './schema';

type PreviewInput = z.output<typeof previewInputSchema>;
type PreviewState = (typeof PREVIEW_STATES)[number];
type Subject = EventContent & { status: string | null; shortened?: NormalEvent['shortened'] };

const SAMPLE: Subject = {
  type: 'alert',
  status: 'firing',
  title: 'Disk almost full on db-1',
  body: '/var/lib/postgresql is 94% full and has grown by 6% in the last hour.',
  severity: 'critical',
  labels: { service: 'database', environment: 'production' },
  fields: [
    { label: 'Host', value: 'db-1' },
    { label: 'Free space', value: '11.8 GB' },
  ],
  url: 'https://monitoring.example.com/hosts/db-1',
  findings: null,
};

async function subjectOf(context: Context, { event, eventId }: PreviewInput): Promise<Subject> {
  if (event) return normaliseEvent(event);
  if (!eventId) return SAMPLE;
  const row = await findEvent(context, eventId);
  const content = { ...contentOf(row), status: row.status };
  // Only an admin could have a channel show snippets.
  return context.actor.role === 'admin' ? content : withoutSnippets(content);
}

function impliedState({ status }: Subject): PreviewState {
  if (status === 'acknowledged' || status === 'resolved') return status;
  return status ? 'open' : 'notice';
}

function messageFor(context: Context, subject: Subject, state: PreviewState): Message {
  const [id, now] = [newId(), context.clock.now()];
  const notice = {
    id,
    traceId: id.replaceAll('-', ''),
    createdAt: now,
    type: subject.type,
    incidentId: null,
    snapshot: null,
  };
  if (state === 'notice') return toMessage(notice, subject, context.settings.publicUrl);
  const isNew = state === 'open';
  const snapshot = {
    number: 42,
    status: state,
    alertCount: 1,
    firingCount: state === 'resolved' ? 0 : 1,
    openedAt: later(now, isNew ? 0 : -12 * MINUTE).toISOString(),
    actorName: isNew ? undefined : context.actor.name,
  };
  const type = `incident.${isNew ? 'opened' : state}`;
  return toMessage({ ...notice, type, incidentId: id, snapshot }, subject, context.settings.publicUrl);
}

/** A half-filled form still gets a preview, drawn with those of its choices, numbers and switches that are valid. */
function usableConfig(
  context: Context,
  kind: ChannelKind,
  given: ChannelConfig,
  stored?: ChannelConfig,
): ChannelConfig {
  try {
    return resolveConfig(context, kind, given, stored);
  } catch (error) {
    if (!isAppError(error)) throw error;
    const isFaulty = (name: string): boolean =>
      error.fieldErrors.some(({ field }) => field === `config.${name}`);
    const usable = formFields(kind.settings).flatMap(({ name, type }) => {
      const value = given[name];
      if (!value && value !== false) return [];
      if (isFaulty(name) || !['choice', 'number', 'boolean'].includes(type)) return [];
      return [[name, type === 'number' ? Number(value) : value] as const];
    });
    return { ...stored, ...Object.fromEntries(usable) };
  }
}

/** The very payload that would be sent, without sending it. */
export async function previewMessage(context: Context, input: unknown): Promise<Preview> {
  authorise(context, 'viewer');
  const draft = parseInput(previewInputSchema, input);
  const { kind, saved } = await draftBase(context, draft);
  const subject = await subjectOf(context, draft);
  const card = buildCard(messageFor(context, subject, draft.state ?? impliedState(subject)), draft.card);
  const { body, warnings, size } = kind.render(
    card,
    usableConfig(context, kind, draft.config, saved?.config),
  );
  const allWarnings = new Set([...(subject.shortened ?? []), ...card.warnings, ...warnings]);
  return { kind: kind.id, format: kind.previewFormat, body, warnings: [...allWarnings], size };
}
