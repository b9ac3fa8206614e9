import { describeBusiest } from '@/lib/host/judge';
import { isRecord, type Json } from '@/lib/platform/json';
import { oneLine, plural, shorten } from '@/lib/platform/text';
import type { ContextOutput } from './definition';

const MOST_LISTED = 5;

function nameOf(item: Json): string {
  const name = isRecord(item) ? (item.title ?? item.message ?? item.text ?? item.name) : undefined;
  return typeof name === 'string' ? name : '';
}

function listed(heading: string, items: string[]): string[] {
  const lines = items.slice(0, MOST_LISTED).map((item) => `- ${shorten(oneLine(item), 200)}`);
  return [
    heading,
    ...lines,
    ...(items.length > lines.length ? [`- and ${items.length - lines.length} more`] : []),
  ];
}

function describeMonitors(monitors: ContextOutput['monitors']): string[] {
  const failing = monitors.filter(({ state }) => state === 'failing');
  const lines = failing.map(({ name, message }) => `${name}: ${message ?? 'failing'}`);
  return listed(
    failing.length > 0 ? `${plural(failing.length, 'monitor')} failing:` : 'No monitor is failing.',
    lines,
  );
}

export function describeContext(found: Omit<ContextOutput, 'text'>, askedForMonitors: boolean): string {
  const { host, hostCheck, monitors, queries, problems } = found;
  return [
    ...(host ? [`${host.hostname}: ${hostCheck?.summary}`, ...describeBusiest(host)] : []),
    ...(askedForMonitors ? describeMonitors(monitors) : []),
    ...Object.entries(queries).flatMap(([name, { data }]) =>
      listed(`${name}: ${plural(data.length, 'result')}`, data.map(nameOf)),
    ),
    ...problems.map((problem) => `Not gathered: ${problem}`),
  ].join('\n');
}
