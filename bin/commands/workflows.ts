import type { WorkflowView } from '@/lib/workflows/schema';
import { type AddCommand, type Call, examples, perform, type Result, serverCommand } from './shared/command';
import { collect, wholeNumber } from './shared/flags';
import { readList } from './shared/pages';
import { byLine } from './shared/read-input';
import { table } from './shared/table';
import type { RunFlags } from './workflows/run';

function startsOf({ enabled, filter, startOn, timetable, pausedAt }: WorkflowView): string {
  if (!enabled) return 'switched off';
  const times = timetable && `${timetable.cron} ${timetable.timeZone}${pausedAt ? ' (paused)' : ''}`;
  return [filter && startOn.join(', '), times].filter(Boolean).join('; ') || 'on request';
}

async function listWorkflows(call: Call): Promise<Result> {
  const { items: workflows } = await readList<WorkflowView>(await call.server(), '/workflows');
  const rows = workflows.map((each) => [
    `#${each.number}`,
    each.lastRun?.status ?? 'none',
    startsOf(each),
    each.name,
  ]);
  const text =
    rows.length > 0 ? table([['NUMBER', 'LAST RUN', 'STARTS', 'NAME'], ...rows]) : 'There is no workflow.';
  return { json: { workflows }, text };
}

async function run(call: Call<RunFlags>): Promise<Result> {
  try {
    return await (await import('./workflows/run')).runWorkflow(call);
  } catch (error) {
    throw byLine(error, call.args[0] ?? '-');
  }
}

export const addWorkflows: AddCommand = (program, terminal) => {
  const workflows = program.command('workflows').description('list and run workflows');
  serverCommand(workflows, 'list').description('list workflows').action(perform(terminal, listWorkflows));
  serverCommand(workflows, 'run')
    .description('run a workflow on the server, and show how each step went')
    .argument(
      '<workflow>',
      'a saved one’s name, number or id; else a YAML or JSON file, or - for standard input',
    )
    .option('--event <file>', 'an event to work on, which is not taken in or routed')
    .option('--incident <number>', 'the incident that the run is about')
    .option('--var <name=value>', 'a variable; may be repeated', collect)
    .option('--dry-run', 'only read, and show what each step would do')
    .option('--wait <seconds>', 'how long to wait for its end; 0 only starts it', wholeNumber(0, 86_400), 600)
    .addHelpText(
      'after',
      examples(
        'tocsin workflows run "Release checklist" --var version=2.4.1',
        'tocsin workflows run enrich.yaml --event alert.json --dry-run',
      ),
    )
    .action(perform(terminal, run));
};
