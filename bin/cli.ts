import { addApply } from './commands/apply';
import { addBackup, addRestore } from './commands/backup';
import { addChannels } from './commands/channels';
import { addCheck } from './commands/check';
import { addDoctor } from './commands/doctor';
import { addExplain } from './commands/explain';
import { addExport } from './commands/export';
import { addIncidents } from './commands/incidents';
import { addResetPassword } from './commands/reset-password';
import { addRotateKey } from './commands/rotate-key';
import { addRunCommands } from './commands/run';
import { addSend } from './commands/send';
import type { AddCommand } from './commands/shared/command';
import { runProgram } from './commands/shared/program';
import { processTerminal } from './commands/shared/terminal';
import { addWorkflows } from './commands/workflows';

/** In the order of the help. */
const COMMANDS: AddCommand[] = [
  // Running Tocsin
  addRunCommands,
  addDoctor,
  addBackup,
  addRestore,
  addResetPassword,
  addRotateKey,
  // Using it
  addSend,
  addIncidents,
  addChannels,
  addExplain,
  addWorkflows,
  addCheck,
  addExport,
  addApply,
];

await runProgram(COMMANDS, process.argv.slice(2), processTerminal);
