import { Command } from 'commander';
import manifest from '../package.json';
import { type Role, roleEntry } from './role-process';
import { supervise } from './supervise';

const SETTINGS_HELP = `
Settings are environment variables. The most used:
  PORT, TOCSIN_HOST    where to listen (3000, 127.0.0.1)
  TOCSIN_URL           the public address, for links and sign-in
  TOCSIN_DATA_DIR      where the embedded database and its key are kept
  DATABASE_URL         an external PostgreSQL 14+; needs TOCSIN_SECRET_KEY
  TOCSIN_ALLOW_PRIVATE_NETWORKS
                       private ranges that channels may reach, such as 10.0.0.0/8
All are listed in docs/running.md.`;

const ROLES: Record<Role, string> = {
  web: 'serve the console and the API (needs DATABASE_URL)',
  worker: 'send deliveries and do timed work (needs DATABASE_URL)',
  migrate: 'bring the database up to this version (needs DATABASE_URL)',
};

const program = new Command('tocsin')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Run `tocsin --help` for the commands.')
  .addHelpText('afterAll', SETTINGS_HELP);

program
  .command('start')
  .description('run everything: database, migrations, web server and worker')
  .action(() => supervise());

for (const [role, description] of Object.entries(ROLES)) {
  program
    .command(role)
    .description(description)
    .action(async () => void (await import(roleEntry(role as Role).href)));
}

await program.parseAsync();
