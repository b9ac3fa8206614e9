import type { AuditRecord } from '@/lib/access/audit';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { asJson, type DbTransaction } from '@/lib/platform/db/sql';
import { invalid, parseInput } from '@/lib/platform/errors';
import { recipientSettings, type StoredRecipient } from '../recipients';
import type { Team } from '../types';
import { withdrawFromLostMethods } from '../withdraw';
import { type ImportPlan, planImport, type Revision } from './plan';
import { type Entry, readRow } from './read-row';
import { readSheet } from './read-sheet';
import { type ImportFault, importQuerySchema, type ImportReport } from './schema';

export interface ImportFile {
  /** Called only once the caller is known to be allowed. */
  read(): Promise<Uint8Array> | Uint8Array;
  contentType?: string | null;
}

async function planAgainst(
  db: DbTransaction,
  { actor, secrets }: Context,
  entries: Entry[],
): Promise<ImportPlan> {
  const where = { workspaceId: actor.workspaceId };
  const people = (await db.recipient.findMany({ where })) as unknown as StoredRecipient[];
  return planImport(secrets, entries, { people, teams: await db.team.findMany({ where }) });
}

function refuseFaults(faults: ImportFault[]): void {
  if (faults.length === 0) return;
  throw invalid(
    ...faults
      .slice(0, 1000)
      .map(({ row, column, message }) => ({ field: `Row ${row}${column ? `, ${column}` : ''}`, message })),
  );
}

function auditOf<Thing extends { id: string; name: string }>(
  noun: string,
  revisions: Revision<Thing>[],
  settings: (thing: Thing) => object,
): AuditRecord[] {
  return revisions.map(({ before, after }) => ({
    action: `${noun}.${before ? 'updated' : 'created'}`,
    target: after,
    before: before && settings(before),
    after: settings(after),
  }));
}

async function save(
  transaction: DbTransaction,
  context: Context,
  { people, teams }: ImportPlan,
): Promise<AuditRecord[]> {
  const updatedAt = context.clock.now();
  const birth = { workspaceId: context.actor.workspaceId, createdAt: updatedAt, updatedAt };
  const newPeople = people
    .filter(({ before }) => !before)
    .map(({ after }) => ({
      ...after,
      ...birth,
      contactMethods: asJson(after.contactMethods),
      rules: asJson(after.rules),
      quietHours: asJson(after.quietHours),
    }));
  await transaction.recipient.createMany({ data: newPeople });
  for (const { before, after } of people) {
    if (!before) continue;
    const { id, email, timeZone, contactMethods } = after;
    await transaction.recipient.update({
      where: { id },
      data: { email, timeZone, contactMethods: asJson(contactMethods), updatedAt },
    });
    await withdrawFromLostMethods({ context, transaction, id }, before.contactMethods, contactMethods);
  }
  await transaction.team.createMany({
    data: teams.filter(({ before }) => !before).map(({ after }) => ({ ...after, ...birth })),
  });
  for (const { after } of teams.filter(({ before }) => before))
    await transaction.team.update({
      where: { id: after.id },
      data: { recipientIds: after.recipientIds, updatedAt },
    });
  return [
    ...auditOf('recipient', people, recipientSettings),
    ...auditOf<Team>('team', teams, ({ name, recipientIds }) => ({ name, recipientIds })),
  ];
}

function unreachableWarnings({ people }: ImportPlan): string[] {
  const names = people
    .filter(({ after }) => after.contactMethods.length === 0)
    .map(({ after }) => `“${after.name}”`);
  if (names.length === 0) return [];
  const listed = names.length > 5 ? [...names.slice(0, 5), `${names.length - 5} more`] : names;
  return [`With no contact method, ${new Intl.ListFormat('en').format(listed)} cannot be paged.`];
}

/** Imports every row of a CSV file, or none. A dry run answers with the same report, errors included. */
export async function importRecipients(
  context: Context,
  file: ImportFile,
  options: unknown = {},
): Promise<ImportReport> {
  const workspaceId = authorise(context, 'admin');
  const dryRun = parseInput(importQuerySchema, options).dryRun === 'true';
  const sheet = readSheet(await file.read(), file.contentType);
  const entries = sheet.rows.map((row) => readRow(sheet, row));

  let plan = await planAgainst(context.db, context, entries);
  if (!dryRun) refuseFaults(plan.errors);
  if (!dryRun && plan.people.length + plan.teams.length > 0) {
    plan = await configure(context, 'recipients', async (transaction) => {
      // Planned again under the workspace's lock, so that an edit made meanwhile is not undone.
      const locked = await planAgainst(transaction, context, entries);
      refuseFaults(locked.errors);
      return { result: locked, audit: await save(transaction, context, locked) };
    });
    context.live.publish(workspaceId, 'teams');
  }
  return {
    dryRun,
    columns: sheet.columns,
    rows: plan.rows,
    newTeams: plan.teams.filter(({ before }) => !before).map(({ after }) => after.name),
    errors: plan.errors,
    warnings: [...sheet.warnings, ...unreachableWarnings(plan)],
  };
}
