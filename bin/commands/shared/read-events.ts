import { stripVTControlCharacters } from 'node:util';
import { z } from 'zod';
import { eventInputSchema } from '@/lib/events/schema';
import { parseInput } from '@/lib/platform/errors';
import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import { jsonFault } from '@/lib/platform/parse-json';
import type { Call } from './command';
import type { EventFlags } from './event-flags';
import { CommandError, EXIT } from './exit-codes';
import { readInput } from './read-input';

export type GivenEvent = z.output<typeof eventInputSchema>;

const MOST_EVENTS = 1000;
/** Unlike a log line that starts with `[ERROR]`. */
const LOOKS_LIKE_JSON = /^(\{\s*["'}]|\{\s*\w+\s*:|\[\s*[{\]])/;
/** Comments or a code fence round pasted JSON, which would otherwise turn an alert into a notice of plain text. */
const WRAPPING = /^(?:(?:\/\/|```).*\s+)+|```$/g;

function refuse(message: string): never {
  throw new CommandError(EXIT.invalid, message);
}

/** A tool's output, without its colours and with one kind of line ending. */
function plainText(text: string): string {
  return stripVTControlCharacters(text).replace(/\r{0,2}\n|\r/g, '\n');
}

function parseJsonEvents(text: string): unknown[] {
  try {
    return [JSON.parse(text) as unknown].flat();
  } catch (error) {
    const lines = text.split(/\s*[\r\n]\s*/).map(parseJsonOrUndefined);
    if (lines.every(isRecord)) return lines;
    return refuse(
      `${jsonFault(error).replace('request body', 'input')} To send it as text, pipe it to --body -.`,
    );
  }
}

function parseEvents(input: string, hasTitle: boolean): unknown[] {
  const bare = input.trim().replace(WRAPPING, '').trim();
  if (LOOKS_LIKE_JSON.test(bare)) return parseJsonEvents(bare);
  const text = plainText(input);
  if (hasTitle) return [{ body: text }];
  const [title, ...rest] = text.trim().split('\n');
  if (!title) refuse('The input is empty, so there is nothing to send.');
  return [{ title, body: rest.join('\n').replace(/^\s*\n/, '') }];
}

export function pairsOf(flag: string, given: string[] = []): [name: string, value: string][] {
  return given.map((pair) => {
    const at = pair.indexOf('=');
    if (at < 0 || !pair.slice(0, at).trim()) refuse(`Write each ${flag} as name=value.`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
  });
}

/** A report is linked from its findings. An event with none has it as its own link, or else as a fact. */
function placeReport(event: GivenEvent): GivenEvent {
  const { reportUrl, findings, findingCount, url, fields = [] } = event;
  if (!reportUrl || findings || findingCount !== undefined) return event;
  if (!url) return { ...event, url: reportUrl };
  return { ...event, fields: [...fields, { label: 'Full report', value: reportUrl }] };
}

function overlay(base: unknown, flags: EventFlags): unknown {
  if (!isRecord(base)) return base;
  const { title, body, severity, type, status, dedupKey, groupKey, link: url, reportUrl } = flags;
  const given = Object.entries({ title, body, severity, type, status, dedupKey, groupKey, url, reportUrl });
  const event = { ...base, ...Object.fromEntries(given.filter(([, value]) => value)) };
  const labels = Object.fromEntries(pairsOf('--label', flags.label));
  const fields = pairsOf('--field', flags.field).map(([label, value]) => ({ label, value }));
  if (flags.label && isRecord(event.labels ?? {})) event.labels = { ...(event.labels ?? {}), ...labels };
  if (flags.field) event.fields = [event.fields ?? [], fields].flat();
  return event;
}

/** Standard input is read only when it must be: CI and SSH often leave it open, and waiting would page nobody. */
function inputFile({ file, title, status }: EventFlags, isTerminal: boolean | undefined): string | undefined {
  if (file !== undefined || title !== undefined || /^\s*(acknowledged|resolved)/i.test(status ?? ''))
    return file;
  return isTerminal ? refuse('Give a title, a --file, or an event on standard input.') : '-';
}

/** The events that a command's flags and input describe. At least one. */
export async function readEvents({
  args: [title],
  options,
  terminal,
}: Call<EventFlags>): Promise<GivenEvent[]> {
  if (title !== undefined && options.title !== undefined) refuse('The title is given twice.');
  const flags = { ...options, title: title ?? options.title };
  const file = inputFile(flags, terminal.stdin.isTTY);
  if (flags.body === '-') {
    if (file === '-')
      refuse('With --body -, give the title as a flag: standard input can be read only once.');
    flags.body = plainText(await readInput('-', terminal));
  }
  const bases =
    file === undefined ? [{}] : parseEvents(await readInput(file, terminal), Boolean(flags.title));
  if (bases.length === 0) refuse('The list of events is empty, so there is nothing to send.');
  if (bases.length > MOST_EVENTS)
    refuse(`The input holds ${bases.length} events, and the limit is ${MOST_EVENTS}.`);
  const events = bases.map((base) => overlay(base, flags));
  const checked =
    events.length === 1
      ? [parseInput(eventInputSchema, events[0])]
      : parseInput(z.array(eventInputSchema), events);
  return checked.map(placeReport);
}
