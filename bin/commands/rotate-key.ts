import { type AddCommand, examples, localCommand, perform } from './shared/command';

export const addRotateKey: AddCommand = (program, terminal) => {
  localCommand(program, 'rotate-key')
    .description('encrypt every stored secret under a new secret key')
    .addHelpText(
      'after',
      `
With the key in the data folder: stop Tocsin, run this, and start it again.
With TOCSIN_SECRET_KEY: give every process the new key in it and the old one in
TOCSIN_PREVIOUS_SECRET_KEY, then run this with the same two.
It signs everyone out, and ends the acknowledge links in messages already sent.
${examples('tocsin rotate-key', 'TOCSIN_SECRET_KEY=$NEW TOCSIN_PREVIOUS_SECRET_KEY=$OLD tocsin rotate-key')}`,
    )
    .action(perform(terminal, async () => (await import('./key-change')).changeKey(terminal)));
};
