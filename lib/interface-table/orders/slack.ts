import { parseMailbox, splitMailboxes } from '@/lib/channels/kinds/mail/mailbox';
import { SLACK_KINDS } from '@/lib/data-sources/schema';
import { oneLine, shorten } from '@/lib/platform/text';
import type { TakenRow } from '../table/take';
import { type Carrier, type Means, type MessageOrder, quoted, Refusal } from './order';

const MOST_DESTINATIONS = 50;
const LONGEST_HEADING = 140;

function folded(name: string): string {
  return oneLine(name).normalize('NFC').toLowerCase();
}

function channelFor(name: string, { channels, settings }: Means): Carrier {
  const slack = channels.filter(({ kind }) => SLACK_KINDS.includes(kind));
  const allowed = slack.filter(({ id }) => settings.slackChannelIds?.includes(id) ?? true);
  const [only, other] = allowed;
  if (!name.trim()) {
    if (only && !other) return only;
    throw new Refusal('slack_app_name: give the name of a Slack channel in Tocsin.');
  }
  const channel = slack.find((each) => folded(each.name) === folded(name));
  if (!channel) throw new Refusal(`slack_app_name: Tocsin has no Slack channel named ${quoted(name)}.`);
  if (!allowed.includes(channel))
    throw new Refusal(`This data source may not use the Slack channel ${quoted(channel.name)}.`);
  return channel;
}

function destinationsFor(channel: Carrier, sendTo: string): (string | null)[] {
  if (channel.kind === 'slack') return [null];
  const entries = splitMailboxes(sendTo).map((entry) => parseMailbox(entry)?.address ?? oneLine(entry));
  const destinations = [...new Map(entries.map((entry) => [folded(entry), entry])).values()];
  if (destinations.length > MOST_DESTINATIONS)
    throw new Refusal(`send_to: at most ${MOST_DESTINATIONS} destinations.`);
  if (destinations.length > 0) return destinations;
  if (channel.hasDestination) return [null];
  throw new Refusal(`send_to: required, since ${quoted(channel.name)} has no destination of its own.`);
}

/** A card needs a title. Without a subject, that is the body's first line. */
function wording(subject: string, body: string): { title: string; body: string } {
  if (subject) return { title: subject, body };
  const [first = '', ...rest] = body.trim().split('\n');
  if (!first) throw new Refusal('A Slack message needs a subject or a body.');
  const title = oneLine(first);
  return title.length > LONGEST_HEADING
    ? { title: shorten(title, LONGEST_HEADING), body }
    : { title, body: rest.join('\n') };
}

export function orderSlack(values: TakenRow['values'], body: string, means: Means): MessageOrder {
  const channel = channelFor(values.slack_app_name, means);
  if (!channel.enabled) throw new Refusal(`The Slack channel ${quoted(channel.name)} is switched off.`);
  return {
    ...wording(oneLine(values.subject), body),
    channel,
    addresses: destinationsFor(channel, values.send_to),
  };
}
