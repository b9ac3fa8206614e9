import { addRotateKey } from './commands/rotate-key';
import { addRunCommands } from './commands/run';
import type { AddCommand } from './commands/shared/command';
import { runProgram } from './commands/shared/program';
import { processTerminal } from './commands/shared/terminal';

/** In the order of the help. */
const COMMANDS: AddCommand[] = [
  // Running Tocsin
  addRunCommands,
  addRotateKey,
];

await runProgram(COMMANDS, process.argv.slice(2), processTerminal);
