import type { z } from 'zod';
import { settingsObject, textField } from '@/lib/channels/kinds/settings';
import type { Result } from '@/lib/data-sources/dialects/types';
import { withSession } from '@/lib/data-sources/open';
import { scriptFault } from '@/lib/data-sources/script/check';
import { runScript } from '@/lib/data-sources/script/run';
import { scriptSchema } from '@/lib/data-sources/script/schema';
import { explainScriptFailure } from '@/lib/data-sources/script/script-error';
import { SECOND } from '@/lib/platform/clock';
import { idSchema } from '@/lib/platform/schema-parts';
import { describeDuration, oneLine, plural, shorten, storableText } from '@/lib/platform/text';
import type { CheckResult, MonitorKind } from './kind';
import { startTimer } from './timed';

const ROWS_SHOWN = 10;
const TIME_LIMIT_MS = 45 * SECOND;

const querySchema = scriptSchema.superRefine((sql, context) => {
  const message = scriptFault(sql, {
    variableFault: (name) => `A monitor has no variables, so ${name} has no value`,
    commitFault: 'A monitor only reads, and may not COMMIT',
  });
  if (message) context.addIssue({ code: 'custom', message });
});

const settings = settingsObject({
  dataSourceId: textField({ label: 'Data source', schema: idSchema }),
  sql: textField({
    label: 'Query',
    help: `It may only read. The alert shows its first ${ROWS_SHOWN} rows, to everyone who can see the alert.`,
    placeholder: "SELECT id, customer FROM orders WHERE state = 'stuck'",
    multiline: true,
    schema: querySchema,
  }),
});

function judge(result: Result | undefined): CheckResult {
  if (!result) return { status: 'critical', summary: 'The script holds no query.' };
  const { columns, rows, rowCount } = result;
  if (rowCount === 0) return { status: 'ok', summary: 'The query returns no rows.' };
  const lines = rows.map((row) => {
    const cells = columns.map(({ name }, index) => `${name}: ${shorten(row[index] ?? 'NULL', 100)}`);
    return shorten(oneLine(cells.join(', ')), 400);
  });
  if (rowCount > rows.length) lines.push(`and ${plural(rowCount - rows.length, 'more row')}`);
  return {
    status: 'critical',
    summary: `The query returns ${plural(rowCount, 'row')}.`,
    details: lines.join('\n'),
  };
}

export const query: MonitorKind<z.output<typeof settings>> = {
  id: 'query',
  label: 'SQL query',
  description: 'A query finds nothing. Any row is an alert.',
  settings,
  defaultIntervalSeconds: 300,
  target: ({ sql }) => shorten(oneLine(sql), 80),
  async missing(db, workspaceId, { dataSourceId: id }) {
    const fault = { field: 'config.dataSourceId', message: 'There is no such data source in this workspace' };
    return (await db.dataSource.count({ where: { id, workspaceId } })) > 0 ? [] : [fault];
  },
  async check({ runtime, workspaceId, config: { dataSourceId, sql } }) {
    const [signal, elapsed] = [AbortSignal.timeout(TIME_LIMIT_MS), startTimer()];
    try {
      const result = await withSession(
        runtime,
        workspaceId,
        dataSourceId,
        { readOnly: true, signal },
        (session) =>
          runScript(session, sql, { lookup: () => undefined, rehearse: true, maxRows: ROWS_SHOWN }),
      );
      return { ...judge(result), latencyMs: elapsed() };
    } catch (error) {
      const cause = signal.aborted
        ? `It took over ${describeDuration(TIME_LIMIT_MS)}.`
        : explainScriptFailure(error);
      return { status: 'critical', summary: shorten(storableText(`The query failed. ${cause}`), 500) };
    }
  },
};
