import type { Command } from 'commander';
import type { SendResult } from '@/lib/channels/schema';
import { type Call, examples, perform, type Result, serverCommand } from './shared/command';
import { findChannels } from './shared/find-channels';
import { reportSends } from './shared/send-results';
import type { Terminal } from './shared/terminal';

async function testChannels(call: Call): Promise<Result> {
  const server = await call.server();
  const tests = (await findChannels(server, call.args)).map(async ({ id, name }) => ({
    name,
    ...(await server.json<SendResult>('POST', `/channels/${id}/test`, { accept: [502] })),
  }));
  return reportSends(await Promise.all(tests));
}

export function addChannels(program: Command, terminal: Terminal): void {
  serverCommand(program.command('channels').description('test channels'), 'test <channel...>')
    .description('send a test message to each channel, by name or id')
    .addHelpText('after', examples('tocsin channels test "Ops chat" email'))
    .action(perform(terminal, testChannels));
}
