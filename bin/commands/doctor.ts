import type { Command } from 'commander';
import { plural } from '@/lib/platform/text';
import type { Check } from './doctor/check';
import { type Call, examples, perform, type Result, serverCommand } from './shared/command';
import { EXIT } from './shared/exit-codes';
import { table } from './shared/table';
import type { Terminal } from './shared/terminal';

const MARKS: Record<Check['status'], string> = { ok: 'ok', warning: 'WARN', failed: 'FAIL', skipped: 'skip' };

async function examine(call: Call<{ strict?: boolean }>): Promise<Result> {
  const checks: Check[] = [];
  // This machine's settings say nothing about a server that is named outright.
  if (!call.options.url)
    checks.push(...(await (await import('./doctor/machine')).checkMachine(call.terminal.env)));
  checks.push(...(await (await import('./doctor/server')).checkServer(call)));

  const count = (wanted: Check['status']): number => checks.filter(({ status }) => status === wanted).length;
  const [failures, warnings] = [count('failed'), count('warning')];
  const ok = failures === 0 && !(call.options.strict && warnings > 0);
  const rows = checks.flatMap(({ status, name, detail, fix }) => [
    [MARKS[status], name, detail],
    ...(fix ? [['', '', `Fix: ${fix}`]] : []),
  ]);
  return {
    json: { ok, checks },
    text: `${table(rows)}\n\n${plural(failures, 'failure')}, ${plural(warnings, 'warning')}.`,
    exitCode: ok ? EXIT.ok : EXIT.failed,
  };
}

export function addDoctor(program: Command, terminal: Terminal): void {
  serverCommand(program, 'doctor')
    .summary('check this installation, and say how to mend it')
    .description(
      'Checks Node.js, the settings, the data folder, the secret key, the database, the server, its worker, ' +
        'and whether an alert would reach anyone. Changes nothing. With --url, checks only that server.',
    )
    .option('--strict', 'exit with 1 on a warning too')
    .addHelpText(
      'after',
      examples('tocsin doctor', 'tocsin doctor --url https://tocsin.example.com --strict'),
    )
    .action(perform(terminal, examine));
}
