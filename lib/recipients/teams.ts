import { defineResource, type ResourceRow } from '@/lib/access/resource';
import { invalid } from '@/lib/platform/errors';
import { refuseIfDependedOn } from '@/lib/routing/dependents';
import { teamSchema, type TeamSettings, teamViewSchema } from './schema';
import type { Team } from './types';

export const teams = defineResource<ResourceRow & Team, TeamSettings, TeamSettings>({
  noun: 'team',
  topic: 'teams',
  table: (db) => db.team,
  schema: teamSchema,
  viewSchema: teamViewSchema,
  settings: ({ name, recipientIds }) => ({ name, recipientIds }),
  async columns(values, { context, transaction }) {
    const where = { workspaceId: context.actor.workspaceId, id: { in: values.recipientIds } };
    const known = new Set(
      (await transaction.recipient.findMany({ where, select: { id: true } })).map(({ id }) => id),
    );
    const errors = values.recipientIds.flatMap((id, index) =>
      known.has(id)
        ? []
        : { field: `recipientIds.${index}`, message: 'There is no such recipient in this workspace' },
    );
    if (errors.length > 0) throw invalid(...errors);
    return values;
  },
  beforeDelete: ({ id, name }, change) => refuseIfDependedOn(change, { type: 'team', id, name }),
});
