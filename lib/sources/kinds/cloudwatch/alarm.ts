import {
  at,
  fieldsOf,
  joined,
  keyOf,
  labelsOfPairs,
  list,
  meaning,
  text,
  textRecord,
  texts,
  timeText,
  word,
} from '../lenient';
import { found, ignored, notUnderstood, quote } from '../reading';
import { severityOf } from '../severity';
import type { Reading } from '../types';

const STATUSES = { alarm: 'firing', ok: 'resolved' } as const;
const ARN = /^arn:([\w-]+):\w+:([a-z0-9-]+):(\d*):(?:alarm:(.+))?/s;
const CONSOLES = {
  aws: 'console.aws.amazon.com',
  'aws-cn': 'console.amazonaws.cn',
  'aws-us-gov': 'console.amazonaws-us-gov.com',
};

/** Alarms have no severity, so one may be written in the description. */
const WRITTEN_SEVERITY = /\bseverity ?[:=] ?(\w+)/i;

function consoleLink(partition: string, region: string | undefined, name: string): string | undefined {
  const host = meaning(CONSOLES, partition);
  return (
    host &&
    `https://${host}/cloudwatch/home?region=${region}#alarmsV2:alarm/${encodeURIComponent(name.toWellFormed())}`
  );
}

/** An alarm without an ARN is in the region of its topic. */
export function readAlarm(alarm: unknown, topicArn?: string): Reading {
  const [, partition = '', regionCode, owner, nameInArn] =
    ARN.exec(text(alarm, 'AlarmArn') ?? topicArn ?? '') ?? [];
  const name = text(alarm, 'AlarmName') ?? nameInArn?.trim();
  const state = word(alarm, 'NewStateValue');
  if (!name || !state) return notUnderstood('The alarm needs an “AlarmName” and a “NewStateValue”.');
  const status = meaning(STATUSES, state);
  if (!status) return ignored(`The state ${quote(state.toUpperCase())} neither fires nor resolves an alert.`);

  const account = text(alarm, 'AWSAccountId') ?? owner;
  const region = regionCode ?? text(alarm, 'Region');
  const description = text(alarm, 'AlarmDescription');
  const [namespace, metric] = [text(alarm, 'Trigger.Namespace'), text(alarm, 'Trigger.MetricName')];
  const dimensions = labelsOfPairs(
    list(alarm, 'Trigger.Dimensions').map((item) => [
      text(item, 'name', 'Name'),
      text(item, 'value', 'Value'),
    ]),
  );
  return found({
    type: 'cloudwatch.alarm',
    status,
    dedupKey: keyOf('cloudwatch', account, region, name),
    title: name,
    body: joined('\n\n', text(alarm, 'NewStateReason'), description),
    severity: severityOf(WRITTEN_SEVERITY.exec(description ?? '')?.[1]) ?? 'warning',
    labels: { ...dimensions, ...textRecord({ account, region, namespace, metric }) },
    fields: fieldsOf({
      Rule: text(alarm, 'AlarmRule'),
      'Set off by': texts(at(alarm, 'TriggeringChildren'), 'Arn')
        .map((arn) => ARN.exec(arn)?.[4] ?? arn)
        .join(', '),
      Changed: timeText(alarm, 'StateChangeTime'),
    }),
    url: consoleLink(partition, regionCode, name),
  });
}
