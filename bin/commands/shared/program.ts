import { Command, CommanderError } from 'commander';
import manifest from '@/package.json';
import type { AddCommand } from './command';
import { CommandError, EXIT } from './exit-codes';
import type { Terminal } from './terminal';

const GENERAL_HELP = `
Settings are environment variables. The most used:
  PORT, TOCSIN_HOST    where to listen (3000, 127.0.0.1)
  TOCSIN_URL           the public address, for links, sign-in and the commands above
  TOCSIN_API_KEY       the key with which those commands call the server
  TOCSIN_DATA_DIR      where the embedded database and its key are kept
  DATABASE_URL         an external PostgreSQL 14+; needs TOCSIN_SECRET_KEY
  TOCSIN_ALLOW_PRIVATE_NETWORKS
                       private ranges that channels may reach, such as 10.0.0.0/8
All are listed in docs/running.md.

Exit codes: 0 done, 1 failed, 2 wrong flag or input, 3 unavailable (try again),
4 key refused, 5 not found, 6 conflict. \`check\` has Nagios's codes instead.`;

/** Commander quotes a mistyped flag whole, with the key or the webhook address after its `=`. */
function withoutValues(complaint: string): string {
  return complaint.replace(/('--?[\w-]+=).*'/g, "$1…'").replace(/(https?:\/\/)[^\s']+/gi, '$1…');
}

export async function runProgram(commands: AddCommand[], argv: string[], terminal: Terminal): Promise<void> {
  const program = new Command('tocsin')
    .description(manifest.description)
    .version(manifest.version)
    .configureOutput({
      writeOut: terminal.out,
      writeErr: terminal.err,
      outputError: (complaint, write) => write(withoutValues(complaint)),
    })
    .exitOverride()
    .showHelpAfterError('Add --help for the commands, flags and examples.')
    .addHelpText('after', GENERAL_HELP);
  for (const add of commands) add(program, terminal);
  try {
    await program.parseAsync(argv, { from: 'user' });
  } catch (error) {
    if (error instanceof CommandError) return terminal.exitWith(error.exitCode);
    if (!(error instanceof CommanderError)) throw error;
    terminal.exitWith(error.exitCode === 0 ? EXIT.ok : EXIT.invalid);
  }
}
