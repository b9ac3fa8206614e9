import type { AuditRecord } from '@/lib/access/audit';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { quotaRefusal } from '@/lib/access/quotas';
import { rowsParameter } from '@/lib/platform/db/row-set';
import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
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

// Prisma's createMany holds the event loop for most of a second on a full file, and alerts would wait.
const SAVE_PEOPLE = `
  INSERT INTO recipients
    (id, workspace_id, name, email, time_zone, contact_methods, rules, quiet_hours, created_at, updated_at)
  SELECT id, $1::uuid, name, email, "timeZone", "contactMethods", '[]', 'null', $2::timestamptz, $2::timestamptz
  FROM json_to_recordset($3::json) AS r(id uuid, name text, email text, "timeZone" text, "contactMethods" jsonb)
  ON CONFLICT (id) DO UPDATE SET email = excluded.email, time_zone = excluded.time_zone,
    contact_methods = excluded.contact_methods, updated_at = excluded.updated_at`;

const SAVE_TEAMS = `
  INSERT INTO teams (id, workspace_id, name, recipient_ids, created_at, updated_at)
  SELECT id, $1::uuid, name, "recipientIds", $2::timestamptz, $2::timestamptz
  FROM json_to_recordset($3::json) AS r(id uuid, name text, "recipientIds" uuid[])
  ON CONFLICT (id) DO UPDATE SET recipient_ids = excluded.recipient_ids, updated_at = excluded.updated_at`;

async function planAgainst(
  db: DbTransaction,
  { actor, secrets }: Context,
  entries: Entry[],
): Promise<ImportPlan> {
  const where = { workspaceId: actor.workspaceId };
  const people = (await db.recipient.findMany({ where })) as unknown as StoredRecipient[];
  const plan = planImport(secrets, entries, { people, teams: await db.team.findMany({ where }) });
  const added = plan.rows.filter(({ action }) => action === 'create');
  const message = await quotaRefusal(db, actor.workspaceId, 'recipient', added.length);
  const last = added.at(-1);
  if (message && last) plan.errors.push({ row: last.row, column: null, message });
  return plan;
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
  const [sql, common] = [sqlOf(transaction), [context.actor.workspaceId, context.clock.now()]];
  await sql.execute(SAVE_PEOPLE, [...common, rowsParameter(people.map(({ after }) => after))]);
  await sql.execute(SAVE_TEAMS, [...common, rowsParameter(teams.map(({ after }) => after))]);
  for (const { before, after } of people)
    await withdrawFromLostMethods(
      { context, transaction, id: after.id },
      before?.contactMethods ?? [],
      after.contactMethods,
    );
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
