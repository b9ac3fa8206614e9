import { stripVTControlCharacters } from 'node:util';
import { z } from 'zod';
import { numberField, settingsObject, textField } from '@/lib/channels/kinds/settings';
import { DAY, later, SECOND } from '@/lib/platform/clock';
import { cronSchema, nextOccurrence } from '@/lib/platform/cron';
import { describeDuration, oneLine, shorten } from '@/lib/platform/text';
import { describeTime, timeZoneSchema } from '@/lib/platform/weekly-hours';
import type { CheckResult, MonitorKind, Waiting } from './kind';

/** A job whose clock is a little ahead calls just before its time, and that is the call for it. */
const CLOCK_SKEW_MS = 5 * SECOND;
const LONGEST_LINE = 300;
const LONGEST_OUTPUT = 4000;

const settings = settingsObject({
  cron: textField({
    label: 'Cron expression',
    help: 'When the job starts. Without one, a call is expected once in each interval.',
    placeholder: '30 2 * * *',
    schema: cronSchema,
    optional: true,
  }),
  timeZone: textField({
    label: 'Time zone',
    help: 'Of the cron expression, such as Europe/Paris.',
    schema: timeZoneSchema,
    default: 'UTC',
  }),
  graceSeconds: numberField({
    label: 'Grace in seconds',
    help: 'How late a call may be. Allow for the time that the job takes.',
    min: 0,
    max: 30 * 86_400,
    default: 300,
  }),
});
type Config = z.output<typeof settings>;

const pingSchema = z.object({
  failed: z.boolean(),
  exitCode: z.int().optional(),
  message: z.string().optional(),
});
export type Ping = z.infer<typeof pingSchema>;

function expectedAt({ config: { cron, timeZone }, intervalSeconds, since }: Waiting<Config>): Date {
  if (!cron) return later(since, intervalSeconds * SECOND);
  return nextOccurrence(cron, timeZone, later(since, CLOCK_SKEW_MS)) ?? later(since, 366 * DAY);
}

/** A job's output ends with what went wrong, so the end is kept. */
function failure({ exitCode, message = '' }: Ping): CheckResult {
  const lead = exitCode ? `The job ended with exit code ${exitCode}` : 'The job reported a failure';
  const output = stripVTControlCharacters(message.trim().slice(-LONGEST_OUTPUT))
    .replace(/\r\n?/g, '\n')
    .trim();
  const lastLine = shorten(oneLine(output.slice(output.lastIndexOf('\n') + 1)), LONGEST_LINE);
  return {
    status: 'critical',
    summary: lastLine ? `${lead}: ${lastLine}` : `${lead}.`,
    details: output === lastLine ? undefined : output,
  };
}

export const heartbeat: MonitorKind<Config, Ping> = {
  id: 'heartbeat',
  label: 'Heartbeat',
  description: 'A job calls a URL when it has run. A late call, or one that reports a failure, alerts.',
  settings,
  defaultIntervalSeconds: 3600,
  target: ({ cron, timeZone }) => (cron ? `A job at ${cron} (${timeZone})` : 'A recurring job'),
  reporting: {
    schema: pingSchema,
    conclusive: true,
    judge: (_, ping) => (ping.failed ? failure(ping) : { status: 'ok', summary: 'The job called.' }),
    overdueAt: (waiting) => later(expectedAt(waiting), waiting.config.graceSeconds * SECOND),
    overdue(waiting, now) {
      const silence = describeDuration(now.getTime() - waiting.since.getTime());
      const expected = describeTime(expectedAt(waiting), waiting.config.timeZone);
      return { status: 'critical', summary: `No call for ${silence}. One was expected on ${expected}.` };
    },
  },
};
