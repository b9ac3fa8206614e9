import fs from 'node:fs';
import type { ExportedConfig } from '@/lib/config-file/schema';
import { codeOf } from '@/lib/platform/errors';
import { type AddCommand, type Call, examples, perform, type Result, serverCommand } from './shared/command';
import { CommandError, EXIT } from './shared/exit-codes';

interface Options {
  output?: string;
  schema?: boolean;
}

async function produce({ options, server }: Call<Options>): Promise<Result> {
  if (options.schema) {
    const json = (await import('@/lib/config-file/json-schema')).configJsonSchema();
    return { json, text: `${JSON.stringify(json, null, 2)}\n` };
  }
  const json = await (await server()).json<ExportedConfig>('GET', '/config');
  return { json, text: json.file };
}

/** Unlike a shell's `>`, this leaves the old file alone when the export fails. */
async function runExport(call: Call<Options>): Promise<Result> {
  const { json, text } = await produce(call);
  const { output } = call.options;
  if (!output || output === '-') return { json, text };
  try {
    fs.writeFileSync(output, text);
  } catch (error) {
    throw new CommandError(EXIT.invalid, `${output} cannot be written (${codeOf(error)}).`);
  }
  return { json, text: `Wrote ${output}.` };
}

export const addExport: AddCommand = (program, terminal) => {
  serverCommand(program, 'export')
    .description('print the workspace’s configuration as YAML, without its secrets')
    .option('-o, --output <file>', 'write to a file instead')
    .option('--schema', 'print the file’s JSON Schema instead, which needs no server')
    .addHelpText(
      'after',
      examples('tocsin export -o tocsin.yaml', 'tocsin export --schema -o tocsin.schema.json'),
    )
    .action(perform(terminal, runExport));
};
