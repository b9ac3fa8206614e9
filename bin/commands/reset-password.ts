import { type AddCommand, type Call, examples, localCommand, perform, type Result } from './shared/command';
import { readInput } from './shared/read-input';

interface Options {
  passwordStdin?: boolean;
  enable?: boolean;
}

async function resetPassword({ args: [email = ''], options, terminal }: Call<Options>): Promise<Result> {
  const password = options.passwordStdin ? (await readInput('-', terminal)).replace(/\r?\n$/, '') : undefined;
  const [{ withDatabase }, { issueRecoveryLink, overwritePassword }] = await Promise.all([
    import('./with-database'),
    import('@/lib/people/recover'),
  ]);
  const recovery = { email, enable: options.enable };
  if (password !== undefined) {
    await withDatabase((runtime) => overwritePassword(runtime, recovery, password));
    return {
      json: { passwordChanged: true },
      text: 'The password is changed, and every session of the account has ended.',
    };
  }
  const link = await withDatabase((runtime) => issueRecoveryLink(runtime, recovery));
  return { json: link, text: `Open this link within an hour to choose a password and sign in:\n${link.url}` };
}

export const addResetPassword: AddCommand = (program, terminal) => {
  localCommand(program, 'reset-password <email>')
    .description('let someone who is locked out back in')
    .option('--password-stdin', 'set the password that standard input holds, instead of printing a link')
    .option('--enable', 'also enable them wherever they are disabled')
    .addHelpText(
      'after',
      `
Run it with the server's own settings, whether or not Tocsin is running.
The link signs in even while passwords are switched off.
${examples('tocsin reset-password admin@example.com', 'tocsin reset-password admin@example.com --password-stdin < password.txt')}`,
    )
    .action(perform(terminal, resetPassword));
};
