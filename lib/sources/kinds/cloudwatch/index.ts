import { embeddedJson } from '../exact-json';
import { at, has, marks, text, textRecord } from '../lenient';
import { splitFirstLine } from '../plain-text';
import { found, ignored, notUnderstood, quote } from '../reading';
import { shellQuote } from '../setup';
import type { Reading, SourceKind } from '../types';
import { SHARED_SECRET, verifySharedSecret } from '../verify';
import { readAlarm } from './alarm';
import { snsUrl, verifyEnvelope } from './sns';

function isEnvelope(body: unknown): boolean {
  return marks(body, 'TopicArn', 'SigningCertURL') >= 1 && marks(body, 'Type', 'Message') >= 1;
}

function isAlarm(value: unknown): boolean {
  return marks(value, 'AlarmName', 'AlarmArn', 'NewStateValue', 'NewStateReason') >= 2;
}

function readConfirmation(envelope: unknown, topicArn = ''): Reading {
  const url = snsUrl(text(envelope, 'SubscribeURL'));
  // Any other action on that host would be carried out by the admin who opens it.
  if (url?.searchParams.getAll('Action').join() !== 'ConfirmSubscription') {
    return notUnderstood('“SubscribeURL” is not a confirmation link on an SNS host.');
  }
  return { outcome: 'confirmation', url: url.href, topicArn: url.searchParams.get('TopicArn') ?? topicArn };
}

function readEnvelope(envelope: unknown): Reading {
  const type =
    text(envelope, 'Type') ?? (has(envelope, 'SubscribeURL') ? 'SubscriptionConfirmation' : 'Notification');
  const topicArn = text(envelope, 'TopicArn');
  if (type === 'SubscriptionConfirmation') return readConfirmation(envelope, topicArn);
  if (type !== 'Notification') return ignored(`An SNS message of the type ${quote(type)}.`);
  const alarm = embeddedJson(at(envelope, 'Message'));
  if (isAlarm(alarm)) return readAlarm(alarm, topicArn);

  const [subject, message] = [text(envelope, 'Subject'), text(envelope, 'Message')];
  if (!subject && !message) return notUnderstood('The notification has no “Message”.');
  const topic = topicArn?.split(':').at(-1);
  const heading =
    subject ?? (typeof alarm === 'object' ? `Message on ${topic || 'an SNS topic'}` : undefined);
  const [title, body] = heading ? [heading, message] : splitFirstLine(message);
  return found({ type: 'sns.message', title, body, labels: textRecord({ topic }) });
}

export const cloudwatch: SourceKind = {
  id: 'cloudwatch',
  name: 'Amazon CloudWatch',
  summary: 'Alarms through an SNS topic. Other messages on the topic become notices.',
  verificationFields: [
    {
      name: 'topicArn',
      label: 'Topic ARN',
      help: 'If set, only messages that SNS signed for this topic are taken. Separate several with commas.',
    },
    ...SHARED_SECRET.verificationFields.filter(({ name }) => name === 'secret'),
  ],
  verify(request, settings, tools) {
    const shared = verifySharedSecret(request, settings);
    return shared.ok && settings.topicArn ? verifyEnvelope(request.body, settings.topicArn, tools) : shared;
  },
  detect: ({ body }) => isEnvelope(body) || isAlarm(body),
  parse: ({ body }) => (isEnvelope(body) ? readEnvelope(body) : readAlarm(body)),
  setup: ({ url }) => [
    {
      text: 'Subscribe this address to an SNS topic, with raw message delivery off.',
      snippet: {
        language: 'shell',
        code: `aws sns subscribe --topic-arn "$TOPIC_ARN" --protocol ${url.split(':')[0]} \\\n  --notification-endpoint ${shellQuote(url)}`,
      },
    },
    { text: 'SNS sends a confirmation link, which appears among this source’s requests. Open it.' },
    {
      text: 'Have each alarm notify the topic both when “In alarm” and when “OK”, or it will never resolve.',
    },
    { text: 'Alarms are warnings. Write “severity: critical” in the description of one that is worse.' },
  ],
};
