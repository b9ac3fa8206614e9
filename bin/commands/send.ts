import { type Command, Option } from 'commander';
import { examples, perform, serverCommand } from './shared/command';
import { EVENT_HELP, type EventFlags, withEventFlags } from './shared/event-flags';
import { collect, wholeNumber } from './shared/flags';
import type { Terminal } from './shared/terminal';

export interface SendFlags extends EventFlags {
  channel?: string[];
  idempotencyKey?: string;
  webhook?: string[];
  kind?: string;
  detail?: string;
  showSnippets?: boolean;
  retries: number;
}

const EXAMPLES = examples(
  'tocsin send "Deployed api 2.4.1" --type deploy.finished -l service=api',
  'tocsin send "Backup failed" --status firing -s critical --dedup-key backup/db-1',
  'tocsin send --status resolved --dedup-key backup/db-1',
  'tail -n 30 build.log | tocsin send "Build failed" --body - --link "$BUILD_URL"',
  'tocsin send -f scan.json --webhook "$SLACK_URL" --report-url "$BUILD_URL" --detail summary',
);

export function addSend(program: Command, terminal: Terminal): void {
  const command = serverCommand(program, 'send')
    .summary('send an event to the server, or straight to webhooks')
    .description(`Sends an event to the server, or straight to webhooks with no server.\n${EVENT_HELP}`)
    .option('--retries <count>', 'further tries after a failure that may pass', wholeNumber(0, 10), 3);
  withEventFlags(command)
    .optionsGroup('Through the server:')
    .option('--channel <name>', 'send now to this channel, past filters; may be repeated', collect)
    .addOption(
      new Option('--idempotency-key <key>', 'the same key again within a day changes nothing').conflicts(
        'channel',
      ),
    )
    .optionsGroup('With no server:')
    .addOption(
      new Option('-w, --webhook <url>', 'post to this Slack, Teams, Discord or other URL; may be repeated')
        .argParser(collect)
        .conflicts(['url', 'key', 'channel', 'idempotencyKey']),
    )
    .option('--kind <kind>', 'the format, where the URL does not show it, such as mattermost or ntfy')
    .option('--detail <level>', 'findings: auto (lists up to 25), summary or detail')
    .option('--show-snippets', 'show findings’ snippets, which may hold leaked secrets')
    .addHelpText('after', EXAMPLES)
    .action(
      perform<SendFlags>(terminal, async (call) =>
        call.options.webhook
          ? (await import('./send/to-webhooks')).sendToWebhooks(call)
          : (await import('./send/to-server')).sendToServer(call),
      ),
    );
}
