import type { Command } from 'commander';
import type { ApiClient, ServerOptions } from './api-client';
import { asCommandError, EXIT, type ExitCode } from './exit-codes';
import { printable, type Terminal } from './terminal';

/** What each file in `bin/commands` exports. It loads on every run, so its action imports whatever is heavy. */
export type AddCommand = (program: Command, terminal: Terminal) => void;

export interface Call<Options = object> {
  args: string[];
  options: Options & ServerOptions & { json?: boolean };
  terminal: Terminal;
  /** The server that `--url` and `--key` name. */
  server(): Promise<ApiClient>;
}

export interface Result {
  /** Printed with `--json`. */
  json: unknown;
  /** Printed otherwise. */
  text: string;
  exitCode?: ExitCode;
}

export function localCommand(parent: Command, nameAndArguments: string): Command {
  return parent.command(nameAndArguments).option('--json', 'print the result, or the error, as JSON');
}

/** A command that talks to a running Tocsin. */
export function serverCommand(parent: Command, nameAndArguments: string): Command {
  return localCommand(parent, nameAndArguments)
    .option('--url <address>', 'the server (default: TOCSIN_URL, else http://127.0.0.1:3000)')
    .option('--key <key>', 'an API key (default: TOCSIN_API_KEY, which other users cannot see)');
}

/** For `addHelpText('after', ...)`. */
export function examples(...lines: string[]): string {
  return ['\nExamples:', ...lines.map((line) => `  ${line}`)].join('\n');
}

function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Makes an action of `work`: prints its result or its refusal, and sets the exit code. */
export function perform<Options = object>(
  terminal: Terminal,
  work: (call: Call<Options>) => Promise<Result>,
): (this: Command) => Promise<void> {
  return async function () {
    const options = this.opts<Call<Options>['options']>();
    let client: Promise<ApiClient> | undefined;
    const server = (): Promise<ApiClient> =>
      (client ??= import('./api-client').then(({ connectToServer }) => connectToServer(options, terminal)));
    try {
      const { json, text, exitCode = EXIT.ok } = await work({ args: this.args, options, terminal, server });
      terminal.out(options.json ? toJson(json) : `${printable(text).replace(/\n$/, '')}\n`);
      terminal.exitWith(exitCode);
    } catch (error) {
      const refusal = asCommandError(error);
      if (!refusal) throw error;
      const { message, exitCode, fieldErrors } = refusal;
      if (options.json) terminal.out(toJson({ error: { message, exitCode, fields: fieldErrors } }));
      terminal.err(`${printable(message)}\n`);
      terminal.exitWith(exitCode);
    } finally {
      await client?.then(
        ({ close }) => close(),
        () => undefined,
      );
    }
  };
}
