import type { z } from 'zod';
import { choiceField, listField, numberField, settingsObject } from '@/lib/channels/kinds/settings';
import { DEFAULT_THRESHOLD, describeBusiest, judgeHost } from '@/lib/host/judge';
import { type HostReading, hostReadingSchema, reachTargetSchema } from '@/lib/host/schema';
import { SECOND } from '@/lib/platform/clock';
import { textSchema } from '@/lib/platform/schema-parts';
import { describeDuration, oneLine, shorten } from '@/lib/platform/text';
import { addFieldIssue } from './fields';
import type { CheckResult, MonitorKind } from './kind';

const LOCAL = { showWhen: { field: 'machine', values: ['local'] }, optional: true } as const;
const RESOURCES = ['cpu', 'memory', 'disk'] as const;

function percentField(resource: string, level: 'warning' | 'critical'): z.ZodType<number> {
  const label = `${resource} ${level}, in percent`;
  return numberField({ label, default: DEFAULT_THRESHOLD[level], min: 1, max: 100, advanced: true });
}

const settings = settingsObject({
  machine: choiceField({
    label: 'Machine',
    help: 'Only an operator of the installation may watch Tocsin’s own server.',
    choices: { remote: 'One that runs tocsin check --report', local: 'Tocsin’s own server' },
    default: 'remote',
  }),
  graceSeconds: numberField({
    label: 'Grace, in seconds',
    help: 'How late a report may be before the silence is an alert.',
    default: 120,
    min: 0,
    max: 86_400,
    showWhen: { field: 'machine', values: ['remote'] },
  }),
  disks: listField({
    ...LOCAL,
    label: 'Disks',
    help: 'A path on each disk, or else the root.',
    placeholder: '/var/lib',
  }),
  processes: listField({
    ...LOCAL,
    label: 'Processes',
    help: 'Each must be running. Named as ps -e shows them.',
    placeholder: 'nginx',
    item: textSchema(200),
  }),
  reach: listField({
    ...LOCAL,
    label: 'Must reach',
    help: 'A host and a TCP port.',
    placeholder: 'db.example.com:5432',
    item: reachTargetSchema,
  }),
  cpuWarningPercent: percentField('CPU', 'warning'),
  cpuCriticalPercent: percentField('CPU', 'critical'),
  memoryWarningPercent: percentField('Memory', 'warning'),
  memoryCriticalPercent: percentField('Memory', 'critical'),
  diskWarningPercent: percentField('Disk', 'warning'),
  diskCriticalPercent: percentField('Disk', 'critical'),
}).superRefine((config, context) => {
  for (const resource of RESOURCES) {
    const critical = config[`${resource}CriticalPercent`];
    if (config[`${resource}WarningPercent`] > critical)
      addFieldIssue(context, `${resource}WarningPercent`, `At most the critical ${critical}`);
  }
});

type HostConfig = z.output<typeof settings>;

function judge(config: HostConfig, reading: HostReading): CheckResult {
  const { status, summary } = judgeHost(reading, {
    cpu: { warning: config.cpuWarningPercent, critical: config.cpuCriticalPercent },
    memory: { warning: config.memoryWarningPercent, critical: config.memoryCriticalPercent },
    disk: { warning: config.diskWarningPercent, critical: config.diskCriticalPercent },
  });
  return {
    status,
    summary: shorten(oneLine(`${reading.hostname}: ${summary}.`), 500),
    details: describeBusiest(reading).map(oneLine).join('\n') || undefined,
    // For the analysis of its incident.
    memory: { reading },
  };
}

export const host: MonitorKind<HostConfig, HostReading> = {
  id: 'host',
  label: 'Host',
  description: 'A machine’s CPU, memory, disks and processes are in order.',
  settings,
  defaultIntervalSeconds: 60,
  target: ({ machine }) => (machine === 'local' ? 'Tocsin’s own server' : 'Reports from tocsin check'),
  needsOperator: ({ machine }) => machine === 'local',
  async check({ runtime, config }) {
    // Any tenant may save a remote one, so it must never be answered from this server.
    if (config.machine !== 'local') throw new Error('A remote host is reported to, and cannot be checked.');
    const { readHost } = await import('@/lib/host/read-host');
    return judge(config, await readHost(runtime.network, config));
  },
  reporting: {
    applies: ({ machine }) => machine === 'remote',
    schema: hostReadingSchema,
    judge: ({ config }, reading) => judge(config, reading),
    overdueAt: ({ config, intervalSeconds, since }) =>
      new Date(since.getTime() + (intervalSeconds + config.graceSeconds) * SECOND),
    overdue: ({ since }, now) => ({
      status: 'critical',
      summary: `The host has not reported for ${describeDuration(now.getTime() - since.getTime())}.`,
      memory: {},
    }),
  },
};
