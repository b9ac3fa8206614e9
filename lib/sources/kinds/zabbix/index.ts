import type { EventStatus } from '@/lib/events/schema';
import { isRecord } from '@/lib/platform/json';
import { embeddedJson } from '../exact-json';
import {
  asList,
  fieldsOf,
  has,
  joined,
  keyOf,
  labelsOfPairs,
  labelsOfTags,
  link,
  linkAt,
  marks,
  meaning,
  number,
  text,
  textRecord,
  word,
} from '../lenient';
import { found, ignored, notUnderstood } from '../reading';
import { severityOf } from '../severity';
import type { Reading, SourceEvent, SourceKind } from '../types';
import { SHARED_SECRET } from '../verify';
import { mediaTypeFile } from './media-type';

const SEVERITY_NAMES = ['Not classified', 'Information', 'Warning', 'Average', 'High', 'Disaster'];
const STATUSES: Record<string, EventStatus> = {
  1: 'firing',
  problem: 'firing',
  0: 'resolved',
  ok: 'resolved',
  resolved: 'resolved',
};
const NEVER_RECOVERING_SOURCES = ['1', '2'];
const UNEXPANDED = /^(\{[$#]?[A-Z][\w.]*\}|\*UNKNOWN\*)$/;
const SUBJECT_STATE = /^(problem|resolved|ok|updated)\b[^:]{0,40}: */i;

type Parameters = Record<string, unknown>;

/** Media types spell one macro as `event_id`, `eventid`, `eventId` or `EVENT.ID`. */
function spelledPlainly(body: unknown): Parameters {
  const entries = Object.entries(isRecord(body) ? body : {});
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase().replace(/[._]/g, ''), value]));
}

function expandedOnly(parameters: Parameters): Parameters {
  const isExpanded = (value: unknown): boolean => typeof value !== 'string' || !UNEXPANDED.test(value.trim());
  return Object.fromEntries(Object.entries(parameters).filter(([, value]) => isExpanded(value)));
}

function labelsOf({ eventtagsjson, eventtags, tags }: Parameters): Record<string, string> {
  const given = eventtagsjson ?? eventtags ?? tags;
  const pairs = asList(embeddedJson(given)).filter(isRecord);
  if (pairs.length === 0) return given === '[]' ? {} : labelsOfTags(given);
  return labelsOfPairs(pairs.map((pair) => [text(pair, 'tag'), text(pair, 'value')]));
}

function linkOf(parameters: Parameters): string | undefined {
  const [home, trigger, event] = [
    link(parameters.zabbixurl),
    text(parameters, 'triggerid'),
    text(parameters, 'eventid'),
  ];
  if (!home || !trigger || !event) return linkAt(parameters, 'link', 'url') ?? home;
  return link(
    `./tr_events.php?${new URLSearchParams({ triggerid: trigger, eventid: event }).toString()}`,
    home,
  );
}

function readContent(parameters: Parameters): SourceEvent {
  const subject = text(parameters, 'alertsubject', 'subject')?.replace(SUBJECT_STATE, '');
  const name = text(parameters, 'eventname', 'triggername', 'trigger', 'name') ?? (subject || undefined);
  const host = text(parameters, 'hostname', 'host');
  const severity =
    SEVERITY_NAMES[number(parameters, 'eventnseverity', 'severity') ?? -1] ??
    text(parameters, 'eventseverity', 'triggerseverity', 'severity');
  return {
    title: name && joined(' on ', name, host && !name.includes(host) && host),
    body: text(parameters, 'alertmessage', 'message', 'item'),
    severity: severityOf(severity) ?? 'warning',
    labels: { ...labelsOf(parameters), ...textRecord({ host }) },
    fields: fieldsOf({ 'Zabbix severity': severity, 'Operational data': text(parameters, 'eventopdata') }),
    url: linkOf(parameters),
  };
}

/** What an update to a problem that is still open means, if anything. */
function statusOfUpdate(action: string): EventStatus | undefined {
  if (action.includes('unacknowledged')) return 'firing';
  if (action.includes('acknowledged')) return 'acknowledged';
  return action.includes('severity') ? 'firing' : undefined;
}

function readProblem(body: unknown): Reading {
  const sent = spelledPlainly(body);
  if (text(sent, 'eventid') === '{EVENT.ID}')
    return found({ type: 'zabbix.test', title: 'Test from Zabbix' });
  const parameters = expandedOnly(sent);
  const content = readContent(parameters);
  const id = text(parameters, 'eventid') ?? /[?&]eventid=(\d+)/.exec(content.url ?? '')?.[1] ?? content.title;
  if (!id) return notUnderstood('The body has no “event_id”. Use the media type of the set-up steps.');
  content.title ??= `Zabbix event ${id}`;
  if (NEVER_RECOVERING_SOURCES.includes(word(parameters, 'eventsource'))) {
    return found({ ...content, type: 'zabbix.discovery', severity: 'info' });
  }

  const state =
    word(parameters, 'eventvalue', 'eventstatus', 'triggerstatus', 'status') ||
    (SUBJECT_STATE.exec(word(parameters, 'alertsubject', 'subject'))?.[1] ?? '');
  const stated = meaning(STATUSES, state) ?? 'firing';
  const isUpdate =
    stated === 'firing' && (word(parameters, 'eventupdatestatus') === '1' || state === 'updated');
  const status = isUpdate ? statusOfUpdate(word(parameters, 'eventupdateaction')) : stated;
  if (!status) return ignored('An update that does not change the problem’s state.');
  return found({ ...content, type: 'zabbix.problem', status, dedupKey: keyOf('zabbix', id) });
}

function isProblem(body: unknown): boolean {
  const names = spelledPlainly(body);
  return (
    marks(names, 'eventnseverity', 'eventupdatestatus', 'zabbixurl') >= 1 ||
    marks(names, 'eventid', 'eventvalue', 'triggerid', 'triggername', 'alertsubject') >= 2 ||
    has(names, 'hostname', 'trigger', 'status')
  );
}

export const zabbix: SourceKind = {
  id: 'zabbix',
  name: 'Zabbix',
  summary: 'Problems, with their acknowledgements and recoveries.',
  ...SHARED_SECRET,
  detect: ({ body }) => isProblem(body),
  parse: ({ body }) => readProblem(body),
  setup: ({ url }) => [
    {
      text: 'Save this as tocsin.yaml and import it under Alerts → Media types (Zabbix 6.0 or later). A shared secret goes in its tocsin_secret parameter.',
      snippet: { language: 'yaml', code: mediaTypeFile(url) },
    },
    { text: 'Give a user who may read the hosts this medium. “Send to” must be filled in, and is not used.' },
    {
      text: 'In a trigger action, notify that user in the operations, recovery operations and update operations.',
    },
    { text: 'For links back to Zabbix, set the global macro {$ZABBIX.URL} to its address.' },
  ],
};
