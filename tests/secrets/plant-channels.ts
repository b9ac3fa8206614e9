import { generateKeyPairSync, randomUUID } from 'node:crypto';
import type { FormField } from '@/lib/channels/kinds/form-schema';
import type { Garden } from './plant';

/** Optional settings without which nothing would be sent, or a password would not be used. */
const WANTED = ['to', 'destination', 'port', 'security'];

/** Or each would be told of every other's failures. */
const filter = { types: ['planted'] };

const PLAIN_VALUES = [
  'ops@example.com',
  '+14155550123',
  'eu-west-1',
  'AKIAIOSFODNN7EXAMPLE',
  `AC${'0'.repeat(32)}`,
  '-4001',
  randomUUID(),
  `${randomUUID()}/19:alerts@thread.tacv2`,
];

const SECRET_FORMS: ((marker: string) => string)[] = [
  (marker) => `${marker.slice(0, 16)}/+&="${marker.slice(16)}`,
  (marker) => marker,
  (marker) => `xoxb-${marker}`,
  (marker) => `123456:${marker}`,
  (marker) => {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 1024 });
    const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
    return JSON.stringify({ client_email: 'app@example.com', private_key: `${marker}\n${pem}` });
  },
];

/** The way to each secret among these fields: a field, or a list and a field of its rows. */
function secretsAmong(fields: FormField[]): FormField[][] {
  return fields.flatMap((field) =>
    field.fields ? secretsAmong(field.fields).map((way) => [field, ...way]) : field.secret ? [[field]] : [],
  );
}

/** Creates a channel that has the secret at the end of `way`, trying values until its kind takes them all. */
async function plantOne({ api, markers, echo, mail }: Garden, kind: any, way: FormField[]) {
  const name = `${kind.id} ${way.map(({ name }) => name).join('.')}`;
  const tries: Record<string, number> = {};
  const planted: Record<string, string> = {};
  const secrets = new Map<string, string>();

  function valueOf(field: FormField, path: string) {
    const marker = () => (planted[path] ??= markers.make(`${kind.id} ${path}`));
    const attempt = tries[path] ?? 0;
    if (field.type === 'url') return `${echo.url}/hook/${field.secret ? marker() : ''}`;
    if (field.name in mail.account && !field.secret) return mail.account[field.name];
    if (field.name === 'name') return 'X-Secret';
    const value = field.secret ? SECRET_FORMS[attempt]?.(marker()) : PLAIN_VALUES[attempt];
    if (!value)
      throw new Error(`No value suits ${path} of ${kind.id}. Add one to tests/secrets/plant-channels.ts.`);
    return value;
  }

  function fill(fields: FormField[], [target, ...below]: FormField[], prefix: string) {
    const values: Record<string, any> = target?.showWhen
      ? { [target.showWhen.field]: target.showWhen.values[0] }
      : {};
    const isShown = ({ showWhen }: FormField) =>
      !showWhen ||
      showWhen.values.includes(
        values[showWhen.field] ?? fields.find(({ name }) => name === showWhen.field)!.default,
      );
    const wanted = [...WANTED, target?.name, target?.name === 'password' && 'username'];
    for (const field of fields.filter(
      (field) => isShown(field) && (field.required || wanted.includes(field.name)),
    )) {
      const path = `${prefix}.${field.name}`;
      values[field.name] = field.fields ? [fill(field.fields, below, `${path}.0`)] : valueOf(field, path);
      if (field.secret && !field.fields) secrets.set(path, values[field.name]);
    }
    return values;
  }

  for (;;) {
    const config = fill(kind.fields, way, 'config');
    const { status, json } = await api('POST', '/channels', { name, kind: kind.id, config, filter });
    if (status === 201) return { ...json, secrets: [...secrets.values()] };
    if (status !== 422) throw new Error(`${name}: ${json.detail}`);
    for (const path of new Set<string>(json.errors.map(({ field }: any) => field.replace(/\.\d+$/, '')))) {
      tries[path] = (tries[path] ?? 0) + 1;
      if (tries[path] > PLAIN_VALUES.length) throw new Error(`${name}: ${json.detail}`);
    }
  }
}

/** A channel for each secret setting of each kind, all of which lead to the garden's own servers. */
export async function plantChannels(garden: Garden) {
  const channels = [];
  for (const kind of (await garden.api('GET', '/channel-kinds')).json.data) {
    for (const way of secretsAmong(kind.fields)) channels.push(await plantOne(garden, kind, way));
  }
  return channels;
}
