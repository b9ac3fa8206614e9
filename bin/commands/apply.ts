import { describeField, describeSubject, describeTotals } from '@/lib/config-file/describe';
import type { ApplyReport } from '@/lib/config-file/schema';
import { type AddCommand, type Call, examples, perform, type Result, serverCommand } from './shared/command';
import { byLine, readInput } from './shared/read-input';

interface Options {
  dryRun?: boolean;
  prune?: boolean;
}

const SIGNS = { create: '+', update: '~', delete: '-' };

function describeReport(report: ApplyReport): string {
  const { changes, keptVariables, notes, issued } = report;
  const diff = changes.flatMap((change) => [
    `${SIGNS[change.action]} ${describeSubject(change)}`,
    ...change.fields.map((field) => `    ${field.field}: ${describeField(change, field)}`),
  ]);
  const kept =
    keptVariables.length > 0 ? [`Not set, so the stored secret is kept: ${keptVariables.join(', ')}`] : [];
  const secrets = issued.map((secret) => `  ${describeSubject(secret)} ${secret.field}: ${secret.value}`);
  return [
    diff,
    [...notes, ...kept],
    secrets.length > 0 ? ['Shown this once:', ...secrets] : [],
    [describeTotals(report)],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

async function runApply({ args: [name = '-'], options, terminal, server }: Call<Options>): Promise<Result> {
  const file = await readInput(name, terminal);
  const { variablesIn } = await import('@/lib/config-file/parse-yaml');
  try {
    const variables = Object.fromEntries(
      variablesIn(file).map((variable) => [variable, terminal.env[variable]]),
    );
    const body = { file, variables, dryRun: options.dryRun, prune: options.prune };
    const report = await (await server()).json<ApplyReport>('POST', '/config/apply', { body });
    return { json: report, text: describeReport(report) };
  } catch (error) {
    throw byLine(error, name);
  }
}

export const addApply: AddCommand = (program, terminal) => {
  serverCommand(program, 'apply')
    .description('make the workspace match a YAML file, all or nothing')
    .argument('<file>', 'the file, or - for standard input; ${NAME} in it is read from the environment')
    .option('--dry-run', 'check everything and show the changes, without making them')
    .option('--prune', 'delete what the file leaves out, in the sections that it has')
    .addHelpText(
      'after',
      examples(
        'tocsin apply tocsin.yaml --dry-run',
        'CHANNEL_OPS_URL=https://… tocsin apply tocsin.yaml --prune',
      ),
    )
    .action(perform(terminal, runApply));
};
