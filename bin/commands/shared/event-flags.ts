import type { Command } from 'commander';
import { collect } from './flags';

export interface EventFlags {
  title?: string;
  body?: string;
  file?: string;
  severity?: string;
  type?: string;
  status?: string;
  dedupKey?: string;
  groupKey?: string;
  label?: string[];
  field?: string[];
  link?: string;
  reportUrl?: string;
}

export const EVENT_HELP =
  '\nWithout a title or --file, the event is read from standard input: a JSON event, a list of them, ' +
  'JSON Lines, or plain text whose first line is the title. Flags override the input.';

/** The flags with which `send` and `explain` take an event. */
export function withEventFlags(command: Command): Command {
  return command
    .argument('[title]', 'the same as --title')
    .optionsGroup('Event:')
    .option('-t, --title <text>', 'what happened, in a line')
    .option('-b, --body <text>', 'the details; - reads them from standard input')
    .option('-f, --file <path>', 'JSON or plain text; - is standard input')
    .option('-s, --severity <level>', 'info, warning or critical')
    .option('--type <type>', 'for filters, such as deploy.finished')
    .option('--status <status>', 'firing, acknowledged or resolved; without one it is a notice')
    .option('--dedup-key <key>', 'names the alert, so that it can be repeated and resolved')
    .option('--group-key <key>', 'alerts with the same one share an incident')
    .option('-l, --label <name=value>', 'a label; may be repeated', collect)
    .option('--field <name=value>', 'a fact on the card; may be repeated', collect)
    .option('--link <url>', 'where to read more')
    .option('--report-url <url>', 'the full report of a scan or build');
}
