import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Call, examples, localCommand, perform, type Result } from './shared/command';
import { CommandError } from './shared/exit-codes';
import { collect } from './shared/flags';
import type { Terminal } from './shared/terminal';
import { type CheckFlags, NAGIOS_EXIT, RESOURCES } from './check/flags';

function percent(value: string): number {
  const number = Number(/^\s*(\d+(?:\.\d+)?)\s*%?\s*$/.exec(value)?.[1]);
  if (number > 0 && number <= 100) return number;
  throw new InvalidArgumentError('It must be a percentage from 1 to 100.');
}

/** With a report, the monitor's own thresholds apply. */
function thresholdOption(flags: string, description: string): Option {
  return new Option(`${flags} <percent>`, description).argParser(percent).conflicts('report');
}

function collectList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').filter((item) => item.trim())];
}

async function check(call: Call<CheckFlags>): Promise<Result> {
  return (await import('./check/check-host')).checkHost(call);
}

export function addCheck(program: Command, terminal: Terminal): void {
  const command = localCommand(program, 'check')
    .summary('check this machine, and optionally report to a host monitor')
    .description(
      'Checks this machine’s CPU, memory and disks, and any processes and ports that you name. Needs no server.\n' +
        'Exits as a Nagios plugin does: 0 OK, 1 warning, 2 critical, 3 unknown.',
    )
    .option('-d, --disk <path>', 'a path on a disk to check; may be repeated (default: /)', collect)
    .option('-p, --process <name>', 'a process that must be running; may be repeated', collectList)
    .option('--reach <host:port>', 'a TCP port that must take a connection; may be repeated', collectList)
    .option('--no-top', 'leave out the busiest processes')
    .option(
      '--report [url]',
      'send the reading to a host monitor, which judges it (default: TOCSIN_MONITOR_URL)',
    )
    .addOption(thresholdOption('-w, --warning', 'a warning from this much in use (default: 70)'))
    .addOption(thresholdOption('-c, --critical', 'critical from this much in use (default: 90)'));
  for (const resource of RESOURCES) {
    for (const level of ['warning', 'critical'])
      command.addOption(thresholdOption(`--${resource}-${level}`, `in place of --${level}, for ${resource}`));
  }
  command
    // Elsewhere a mistyped flag exits with 2, which here would read as a critical machine.
    .exitOverride((error) => {
      throw error.exitCode === 0 ? error : new CommandError(NAGIOS_EXIT.unknown, error.message);
    })
    .addHelpText(
      'after',
      examples(
        'tocsin check -d / -d /var/lib -p nginx --reach db.example.com:5432',
        'tocsin check --disk-warning 85 --disk-critical 95',
        'TOCSIN_MONITOR_URL=https://tocsin.example.com/api/heartbeat/TOKEN tocsin check --report',
      ),
    )
    .action(perform(terminal, check));
}
