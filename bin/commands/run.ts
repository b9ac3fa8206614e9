import type { Command } from 'commander';
import { type Role, roleEntry } from '../role-process';

const ROLES: Record<Role, string> = {
  web: 'serve the console and the API (needs DATABASE_URL)',
  worker: 'send deliveries and do timed work (needs DATABASE_URL)',
  migrate: 'bring the database up to this version (needs DATABASE_URL)',
};

/** `start`, and a command for each of its roles. */
export function addRunCommands(program: Command): void {
  program
    .command('start')
    .description('run everything: database, migrations, web server and worker')
    .action(async () => (await import('../supervise')).supervise());

  for (const [role, description] of Object.entries(ROLES)) {
    program
      .command(role)
      .description(description)
      .action(async () => void (await import(roleEntry(role as Role).href)));
  }
}
