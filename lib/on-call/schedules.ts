import { type Change, defineResource } from '@/lib/access/resource';
import type { Schedule } from '@/lib/platform/db/generated/client';
import { asJson } from '@/lib/platform/db/sql';
import { refuseIfDependedOn } from '@/lib/routing/dependents';
import { requireRecipients } from './known-recipients';
import { hasEnded } from './rotation';
import { type Layer, scheduleSchema, type ScheduleSettings, scheduleViewSchema } from './schema';
import { onCallAt } from './shifts';

function settings({ name, timeZone, layers, announceHandovers }: Schedule): ScheduleSettings {
  return { name, timeZone, layers: layers as Layer[], announceHandovers };
}

async function columns(
  values: ScheduleSettings,
  { context, transaction, id, before }: Change<Schedule>,
): Promise<object> {
  const now = context.clock.now();
  // A layer that has ended may keep someone who has since been deleted.
  const earlier = new Set(before && settings(before).layers.flatMap(({ recipientIds }) => recipientIds));
  const uses = values.layers.flatMap((layer, index) =>
    layer.recipientIds
      .filter((recipientId) => !(earlier.has(recipientId) && hasEnded(layer, values.timeZone, now)))
      .map((recipientId) => ({ field: `layers.${index}.recipientIds`, id: recipientId })),
  );
  await requireRecipients(transaction, context.actor.workspaceId, uses);

  // Whoever a new schedule starts with has taken over from nobody, so there is no handover to announce.
  const first = before ? {} : { lastOnCallIds: onCallAt({ ...values, id, overrides: [] }, now) };
  return { ...values, ...first, layers: asJson(values.layers), handoverDueAt: now };
}

export const schedules = defineResource<Schedule, ScheduleSettings, ScheduleSettings>({
  noun: 'schedule',
  topic: 'schedules',
  table: (db) => db.schedule,
  schema: scheduleSchema,
  viewSchema: scheduleViewSchema,
  settings,
  columns,
  beforeDelete: ({ id, name }, change) => refuseIfDependedOn(change, { type: 'schedule', id, name }),
});
