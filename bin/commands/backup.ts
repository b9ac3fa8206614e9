import type { Command } from 'commander';
import type { BackupFlags } from './backup/make-backup';
import type { RestoreFlags } from './backup/restore';
import { type AddCommand, examples, localCommand, perform } from './shared/command';

export const addBackup: AddCommand = (program, terminal) => {
  localCommand(program, 'backup [file]')
    .description('write the whole installation to a file, a folder, or - for standard output')
    .option(
      '--include-key',
      'put the secret key in the backup: whoever has the file can then read every secret',
    )
    .option('--force', 'replace the file if it exists')
    .addHelpText(
      'after',
      `
Run it with the server's own settings, whether or not Tocsin is running.
The backup can be restored only with the secret key, so keep that too.
${examples('tocsin backup /var/backups/tocsin', 'tocsin backup - --include-key | age -r $RECIPIENT > tocsin.gz.age')}`,
    )
    .action(function (this: Command) {
      // Standard output is then the backup's alone.
      const speaker =
        this.args[0] === '-'
          ? Object.assign(Object.create(terminal) as typeof terminal, { out: terminal.err })
          : terminal;
      return perform<BackupFlags>(speaker, async (call) =>
        (await import('./backup/make-backup')).makeBackup(call),
      ).call(this);
    });
};

export const addRestore: AddCommand = (program, terminal) => {
  localCommand(program, 'restore <file>')
    .description('load a backup, from a file or - for standard input, while Tocsin is stopped')
    .option('--check', 'only check the backup and the key, and change nothing')
    .option('--force', 'replace the data that the database has')
    .option('--key-file <file>', 'the secret.key of the installation that made the backup')
    .option('--disable-channels', 'disable every channel, so that a rehearsal pages nobody')
    .addHelpText(
      'after',
      `
It restores into DATABASE_URL, or else into the embedded database, all or nothing.
Messages that were waiting are sent when Tocsin starts, and open incidents go on escalating.
${examples('tocsin restore tocsin-20270115T100000Z.backup.gz --key-file old/secret.key', 'tocsin restore latest.backup.gz --check')}`,
    )
    .action(
      perform<RestoreFlags>(terminal, async (call) => (await import('./backup/restore')).restore(call)),
    );
};
