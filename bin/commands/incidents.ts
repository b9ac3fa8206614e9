import type { Command } from 'commander';
import type { IncidentView } from '@/lib/incidents/schema';
import { describeDuration, oneLine, shorten } from '@/lib/platform/text';
import { type Call, examples, perform, type Result, serverCommand } from './shared/command';
import { CommandError, EXIT, type ExitCode } from './shared/exit-codes';
import { wholeNumber } from './shared/flags';
import { readList } from './shared/pages';
import { table } from './shared/table';
import type { Terminal } from './shared/terminal';

interface ListFlags {
  status: string;
  severity?: string;
  search?: string;
  limit: number;
}

const RUNNING = 'open,acknowledged';
const NUMBER_OR_ID = /^#?(\d{1,9}|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/i;

function titleOf({ title }: IncidentView): string {
  return shorten(oneLine(title), 120);
}

async function listIncidents(call: Call<ListFlags>): Promise<Result> {
  const { status, severity, search, limit } = call.options;
  const query = { status: status.trim().toLowerCase() === 'all' ? undefined : status, severity, q: search };
  const { items, hasMore } = await readList<IncidentView>(await call.server(), '/incidents', query, limit);
  const json = { incidents: items, hasMore };
  if (items.length === 0) {
    const isFiltered = status !== RUNNING || severity || search;
    return { json, text: isFiltered ? 'No incident matches.' : 'No incident is open or acknowledged.' };
  }
  const rows = items.map((incident) => [
    `#${incident.number}`,
    incident.severity,
    incident.status,
    describeDuration(Date.now() - Date.parse(incident.openedAt)),
    titleOf(incident),
  ]);
  const more = hasMore ? `\nThese are the newest ${limit}. Raise --limit for more.` : '';
  return { json, text: table([['NUMBER', 'SEVERITY', 'STATUS', 'AGE', 'TITLE'], ...rows]) + more };
}

/** An incident that is unknown or has ended does not keep the others from being changed. */
async function actOnIncidents(call: Call, action: 'acknowledge' | 'resolve'): Promise<Result> {
  const names = call.args.map((name) => NUMBER_OR_ID.exec(name.trim())?.[1]);
  if (names.includes(undefined))
    throw new CommandError(EXIT.invalid, 'Name each incident by its number, such as 42, or by its id.');
  const server = await call.server();
  const incidents: IncidentView[] = [];
  const failures: { incident?: string; message: string; exitCode: ExitCode }[] = [];
  const lines: string[] = [];
  for (const name of new Set(names)) {
    try {
      const incident = await server.json<IncidentView>('POST', `/incidents/${name}/${action}`);
      incidents.push(incident);
      lines.push(`#${incident.number} is ${incident.status}: ${titleOf(incident)}`);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      const { message, exitCode } = error;
      const isAboutThisOne = exitCode === EXIT.notFound || exitCode === EXIT.conflict;
      if (names.length === 1 || (!isAboutThisOne && lines.length === 0)) throw error;
      failures.push({ incident: name, message, exitCode });
      lines.push(`${name} was not changed. ${message}`);
    }
  }
  return { json: { incidents, failures }, text: lines.join('\n'), exitCode: failures[0]?.exitCode };
}

export function addIncidents(program: Command, terminal: Terminal): void {
  const incidents = program.command('incidents').description('list, acknowledge and resolve incidents');
  serverCommand(incidents, 'list')
    .description('list incidents, newest first')
    .option('--status <list>', 'any of open, acknowledged, resolved and closed, or all', RUNNING)
    .option('--severity <list>', 'any of info, warning and critical')
    .option('--search <text>', 'part of a title')
    .option('--limit <count>', 'how many at most', wholeNumber(1, 10_000), 50)
    .addHelpText('after', examples('tocsin incidents list --status open --severity critical --json'))
    .action(perform(terminal, listIncidents));
  serverCommand(incidents, 'ack <incident...>')
    .alias('acknowledge')
    .description('acknowledge incidents by number or id, which stops their escalation')
    .addHelpText('after', examples('tocsin incidents ack 42 43'))
    .action(perform(terminal, (call) => actOnIncidents(call, 'acknowledge')));
  serverCommand(incidents, 'resolve <incident...>')
    .description('resolve incidents by number or id')
    .addHelpText('after', examples('tocsin incidents resolve 42'))
    .action(perform(terminal, (call) => actOnIncidents(call, 'resolve')));
}
