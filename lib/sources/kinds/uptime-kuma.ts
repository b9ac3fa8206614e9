import { embeddedJson } from './exact-json';
import {
  at,
  fieldsOf,
  joined,
  keyOf,
  labelsOfPairs,
  list,
  marks,
  meaning,
  text,
  textRecord,
  timeText,
  word,
} from './lenient';
import { splitFirstLine, withoutUrlSecrets } from './plain-text';
import { found, ignored, notUnderstood } from './reading';
import { urlStep } from './setup';
import type { Reading, SourceKind } from './types';
import { SHARED_SECRET } from './verify';

const STATES = { 0: 'down', 1: 'up', 2: 'pending', 3: 'maintenance', false: 'down', true: 'up' };
const MESSAGE_STATE = /^\[(.{1,300}?)\] \[[^\]]{0,4}(Down|Up)\]/i;

/** A monitor may hold passwords, headers and connection strings, so only its address is ever read. */
function targetOf(monitor: unknown): string | undefined {
  const url = text(monitor, 'url');
  const host = text(monitor, 'hostname');
  const address = host && joined(':', host, text(monitor, 'port'));
  const isWeb = /^(http|keyword|json-query|real-browser|)$/.test(word(monitor, 'type'));
  return withoutUrlSecrets(isWeb && url && !url.endsWith('://') ? url : address);
}

/** Tests and expiry warnings both come without a monitor. */
function readMessage(message: string | undefined): Reading {
  const [title, body] = splitFirstLine(message);
  if (!title) return notUnderstood('The body has no “heartbeat”, “monitor” or “msg”.');
  if (title.endsWith(' Testing')) return found({ type: 'uptime-kuma.test', title, body });
  return found({
    type: 'uptime-kuma.notice',
    title,
    body,
    severity: /expir/i.test(title) ? 'warning' : 'info',
  });
}

function readHeartbeat(body: unknown): Reading {
  const [heartbeat, monitor] = ['heartbeat', 'monitor'].map((name) => embeddedJson(at(body, name)));
  const message = withoutUrlSecrets(text(body, 'msg'));
  const [, writtenName, writtenState] = MESSAGE_STATE.exec(message ?? '') ?? [];
  const name = text(monitor, 'name') ?? writtenName;
  const id = text(monitor, 'id') ?? text(heartbeat, 'monitorID', 'monitorId') ?? name;
  const state = meaning(STATES, word(heartbeat, 'status')) ?? writtenState?.toLowerCase();
  if (!id || !state) return readMessage(message);
  if (state !== 'down' && state !== 'up')
    return ignored(`The monitor’s state, ${state}, is neither down nor up.`);

  const tags = labelsOfPairs(list(monitor, 'tags').map((tag) => [text(tag, 'name'), text(tag, 'value')]));
  return found({
    type: 'uptime-kuma.monitor',
    status: state === 'down' ? 'firing' : 'resolved',
    dedupKey: keyOf('uptime-kuma', id),
    title: `${name ?? `Monitor ${id}`} is ${state}`,
    body: withoutUrlSecrets(text(heartbeat, 'msg')) ?? message,
    severity: 'critical',
    labels: { ...tags, ...textRecord({ monitor: name }) },
    fields: fieldsOf({
      Target: targetOf(monitor),
      Check: text(monitor, 'type'),
      Time: timeText(heartbeat, 'time'),
    }),
  });
}

export const uptimeKuma: SourceKind = {
  id: 'uptime-kuma',
  name: 'Uptime Kuma',
  summary: 'Monitors going down and up, and certificate warnings.',
  ...SHARED_SECRET,
  detect: ({ body }) => marks(body, 'heartbeat', 'monitor', 'msg') >= 2,
  parse: ({ body }) => readHeartbeat(body),
  setup: ({ url }) => [
    urlStep('Under Settings → Notifications, add a Webhook notification with this Post URL.', url),
    {
      text: 'Keep the request body at “application/json”. Press Test, then turn the notification on for your monitors.',
    },
  ],
};
