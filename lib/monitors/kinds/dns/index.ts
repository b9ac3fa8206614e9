import type { JsonObject } from '@/lib/platform/json';
import type { DnsAnswer } from '@/lib/platform/network/probes/types';
import { shorten, storableText } from '@/lib/platform/text';
import type { CheckResult, MonitorKind } from '../kind';
import { startTimer } from '../timed';
import { canonicalRecord, isRecordMatch, reverseName } from './records';
import { type DnsConfig, dnsSettings } from './settings';

const REFUSALS: Record<NonNullable<DnsAnswer['refusal']>, (config: DnsConfig) => string> = {
  'no-name': ({ name }) => `The name ${name} does not exist (NXDOMAIN).`,
  'no-records': ({ name, recordType }) => `${name} has no ${recordType} record.`,
  'server-failure': ({ name }) => `The name server could not resolve ${name} (SERVFAIL).`,
  refused: ({ name }) => `The name server refused to answer for ${name} (REFUSED).`,
};

function list(records: string[]): string {
  return shorten(records.join(', '), 200);
}

function mismatches({ recordType, match, expected = [] }: DnsConfig, records: string[]): string[] {
  const wanted = expected.map((record) => canonicalRecord(recordType, record));
  const missing = wanted.filter((one) => !records.some((found) => isRecordMatch(recordType, found, one)));
  const extra = records.filter((found) => !wanted.some((one) => isRecordMatch(recordType, found, one)));
  return [
    ...(missing.length > 0 ? [`Missing: ${list(missing)}.`] : []),
    ...(match === 'exact' && extra.length > 0 ? [`Not expected: ${list(extra)}.`] : []),
  ];
}

function noteChange(config: DnsConfig, records: string[], memory: JsonObject): Partial<CheckResult> {
  const before = Array.isArray(memory.records) ? (memory.records as string[]) : records;
  const added = records.filter((record) => !before.includes(record));
  const removed = before.filter((record) => !records.includes(record));
  const lines = [
    ...added.map((record) => `Added: ${record}`),
    ...removed.map((record) => `Removed: ${record}`),
  ];
  if (lines.length === 0) return { memory: { records } };
  const title = `The ${config.recordType} records of ${config.name} changed`;
  const message = shorten(lines.join('\n'), 4000);
  return {
    memory: { records },
    notice: { type: 'monitor.dns.changed', title, message, severity: 'warning' },
  };
}

export const dns: MonitorKind<DnsConfig> = {
  id: 'dns',
  label: 'DNS',
  description: 'A name has the records that you expect, or has not changed.',
  settings: dnsSettings,
  defaultIntervalSeconds: 300,
  target: ({ name, recordType }) => `${name} ${recordType}`,
  async check({ runtime, config, memory }) {
    const { name, recordType: type, server, port } = config;
    const elapsed = startTimer();
    const answer = await runtime.network.probes.dns({
      name: reverseName(name),
      type,
      server: server === undefined ? undefined : { host: server, port },
      timeoutMs: config.timeoutSeconds * 1000,
    });
    const latencyMs = elapsed();
    if (answer.refusal) return { status: 'critical', summary: REFUSALS[answer.refusal](config), latencyMs };
    const records = [
      ...new Set(answer.records.map((record) => canonicalRecord(type, storableText(record)))),
    ].sort();
    const faults = mismatches(config, records);
    return {
      status: faults.length > 0 ? 'critical' : 'ok',
      summary: [`${name} has ${type} ${list(records)}.`, ...faults].join(' '),
      latencyMs,
      ...(config.match === 'unchanged' && noteChange(config, records, memory)),
    };
  },
};
