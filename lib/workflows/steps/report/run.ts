import type { Session } from '@/lib/data-sources/dialects/types';
import { runScript } from '@/lib/data-sources/script/run';
import type { JsonObject } from '@/lib/platform/json';
import { plural } from '@/lib/platform/text';
import { discardFiles } from '../files';
import { lookupFor } from '../sql/lookup';
import { rowsOutput } from '../sql/rows';
import { onDataSource } from '../sql/session';
import type { StepContext, StepResult, StepRunner } from '../step';
import { compose, firstRows, type Portion, type Report } from './compose';
import type { ReportConfig } from './definition';
import { gather, type Gathered } from './gather';
import { channelsFor, queueReports } from './queue';
import { Spool } from './spool';

const NOTHING = { rowCount: 0, reportCount: 0, sent: false, fileId: null, warnings: [] };

async function query(
  config: ReportConfig,
  step: StepContext,
  session: Session,
  spool: Spool,
): Promise<Gathered> {
  let gathered: Gathered = { columns: [], rowCount: 0, unaddressed: 0 };
  await runScript(session, config.sql, {
    lookup: lookupFor(step),
    rehearse: true,
    maxRows: 1,
    streamLast: async (rows) => void (gathered = await gather(rows, config.splitBy, spool)),
  });
  return gathered;
}

async function report(
  config: ReportConfig,
  step: StepContext,
  session: Session,
  spool: Spool,
): Promise<JsonObject> {
  const channels = await channelsFor(config, step);
  const { columns, rowCount, unaddressed } = await query(config, step, session, spool);
  const portions = [...spool.piles]
    .filter(([, pile]) => pile.rowCount > 0 || !config.skipWhenEmpty)
    .map(([key, pile]): Portion => ({
      address: key || null,
      columns,
      rowCount: pile.rowCount,
      batches: () => spool.read(pile),
    }));
  const warnings =
    unaddressed > 0 ? [`${plural(unaddressed, 'row')} had no ${config.splitBy}, and went to nobody.`] : [];
  const counts = { ...NOTHING, rowCount, reportCount: portions.length, warnings };
  const [first] = portions;
  if (!first) return counts;
  if (step.dryRun) {
    const preview = rowsOutput({ columns, rows: await firstRows(first), rowCount, truncated: false });
    return {
      ...counts,
      ...preview,
      recipients: portions.slice(0, 100).flatMap(({ address }) => address ?? []),
    };
  }

  const reports: Report[] = [];
  for (const portion of portions) reports.push(await compose(config, step, portion));
  const fileId = (!config.splitBy && reports[0]?.enclosures.attachments?.[0]?.fileId) || null;
  const output = { ...counts, sent: true, fileId };
  await queueReports(step, channels, reports, output);
  return output;
}

async function run(config: ReportConfig, step: StepContext): Promise<StepResult> {
  if (step.memo) return { output: step.memo };
  await discardFiles(step);
  const spool = await Spool.open();
  try {
    return await onDataSource(
      step,
      config.dataSourceId,
      () => NOTHING,
      (session) => report(config, step, session, spool),
    );
  } finally {
    await spool.close();
  }
}

export const runner: StepRunner<ReportConfig> = { run, dryRun: run };
