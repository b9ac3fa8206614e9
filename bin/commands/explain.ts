import { type Command, Option } from 'commander';
import type { Explanation, ForeseenMessage, Stage } from '@/lib/escalation/schema';
import { describeDuration } from '@/lib/platform/text';
import { type Call, examples, perform, type Result, serverCommand } from './shared/command';
import { EVENT_HELP, type EventFlags, withEventFlags } from './shared/event-flags';
import { CommandError, EXIT } from './shared/exit-codes';
import { table } from './shared/table';
import type { Terminal } from './shared/terminal';

interface ExplainFlags extends EventFlags {
  at?: string;
  eventId?: string;
}

const EVENT_FLAGS: (keyof EventFlags)[] = [
  ...(['title', 'body', 'file', 'severity', 'type', 'status'] as const),
  ...(['dedupKey', 'groupKey', 'label', 'field', 'link', 'reportUrl'] as const),
];

function gap(from: string, to: string): string {
  return describeDuration(Date.parse(to) - Date.parse(from));
}

function describeMessage(
  { at, channelName, recipientName, address, note }: ForeseenMessage,
  stage: Stage,
): string {
  const who = recipientName ? `${recipientName} by ${channelName}` : channelName;
  const when = at > stage.at ? `, ${gap(stage.at, at)} later` : '';
  return `  tells ${who}${address ? ` (${address})` : ''}${when}${note ? `. ${note}` : ''}`;
}

function describe({ at, stages, reachesAnyone }: Explanation): string {
  const rows = stages.flatMap((stage) => [
    [stage.at > at ? `+${gap(at, stage.at)}` : 'At once', stage.summary],
    ...stage.messages.map((message) => ['', describeMessage(message, stage)]),
    ...stage.skipped.map(({ name, reason }) => ['', `  skips ${name}: ${reason}`]),
  ]);
  const verdict = reachesAnyone ? [] : ['\nThis event would reach nobody.'];
  return [`If it came at ${at} and nobody acknowledged:\n`, table(rows), ...verdict].join('\n');
}

async function subjectOf(call: Call<ExplainFlags>): Promise<object> {
  const { eventId } = call.options;
  if (eventId && call.args.length === 0) return { eventId: eventId.trim() };
  const [event, ...others] = await (await import('./shared/read-events')).readEvents(call);
  if (eventId || others.length > 0) throw new CommandError(EXIT.invalid, 'Give one event to explain.');
  return { event };
}

async function explain(call: Call<ExplainFlags>): Promise<Result> {
  const body = { ...(await subjectOf(call)), at: call.options.at?.trim() };
  const json = await (await call.server()).json<Explanation>('POST', '/explain', { body });
  return { json, text: describe(json), exitCode: json.reachesAnyone ? EXIT.ok : EXIT.failed };
}

export function addExplain(program: Command, terminal: Terminal): void {
  const command = serverCommand(program, 'explain')
    .summary('show who would be told of an event, and why nobody else would')
    .description(
      `Shows who would be told of an event. Sends nothing. Exits with 1 if nobody would be.\n${EVENT_HELP}`,
    )
    .option('--at <time>', 'as if it came then, such as 2027-03-09T03:00:00Z')
    .addOption(
      new Option('--event-id <id>', 'an event from the log, as if it were new').conflicts(EVENT_FLAGS),
    );
  withEventFlags(command)
    .addHelpText(
      'after',
      examples(
        'tocsin explain "Disk full" --status firing -s critical -l service=database',
        'tocsin explain -f event.json --at 2027-12-25T03:00:00+01:00',
      ),
    )
    .action(perform(terminal, explain));
}
