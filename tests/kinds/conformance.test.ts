import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { formFields } from '@/lib/channels/kinds/form';
import type { Message } from '@/lib/channels/kinds/message';
import type { Failure } from '@/lib/channels/kinds/outcome';
import { CHANNEL_KINDS } from '@/lib/channels/kinds/registry';
import type { ChannelKind } from '@/lib/channels/kinds/types';
import { secretsIn } from '@/lib/channels/masking';
import type { SendReport } from '@/lib/dispatch/job';
import { openBench } from './bench';
import { FAULTS, faultyNetwork } from './faults';
import { type KindFixture, stringsIn } from './fixture';
import { anyEvent, cardOf, INCIDENT_URL, LARGEST_EVENT, MARKUP, messageOf, NOW, type Step } from './messages';

const FIXTURES = import.meta.glob<KindFixture<unknown, unknown>>('./fixtures/*.ts', {
  eager: true,
  import: 'default',
});
const STEPS: Step[] = ['opened', 'updated', 'escalated', 'acknowledged', 'resolved'];

function firstFailure({ attempts }: SendReport): Failure {
  const outcome = attempts[0]!.outcome as Failure;
  expect(outcome.ok).toBe(false);
  expect(outcome.code).not.toBe('internal');
  expect(outcome.cause).toMatch(/\w.* .*\w/);
  expect(outcome.fix).toMatch(/\w.* .*\w/);
  return outcome;
}

function expectNoSecret(shown: unknown, secrets: string[]) {
  const text = stringsIn(shown).join('\n');
  expect(secrets.filter((secret) => text.includes(secret))).toEqual([]);
}

function describeKind(kind: ChannelKind, fixture: KindFixture<unknown, unknown>) {
  async function start(options?: Parameters<typeof openBench>[2]) {
    const service = await fixture.start();
    onTestFinished(() => service.close());
    return { service, ...openBench(kind.id, service, options) };
  }

  function checkedRenderings(message: Message, config: object) {
    const card = cardOf(message, { showSnippets: true });
    const renderings = [
      kind.render(card, config),
      ...(kind.renderPlain ? [kind.renderPlain(card, config)] : []),
    ];
    return renderings.map(({ body, warnings, size }) => {
      fixture.checkPayload(body);
      expect(stringsIn(body).every((text) => text.isWellFormed())).toBe(true);
      if (size) expect(size.used).toBeLessThanOrEqual(size.limit);
      const visible = fixture.visibleText(body);
      expect(visible).toContain('Marker');
      expect(visible.toLowerCase()).toContain(message.severity);
      if (message.incident && !fixture.linkless) expect(visible).toContain(INCIDENT_URL);
      if (warnings.some((warning) => /shortened/i.test(warning))) expect(visible).toMatch(/shortened/i);
      return { warnings, size };
    });
  }

  it('has a form, keeps parsed settings as they are, and refuses unknown ones', async () => {
    const { service, channel } = await start();
    expect(formFields(kind.settings).every(({ label }) => label)).toBe(true);
    expect(kind.settings.parse(channel.config)).toEqual(channel.config);
    expect(kind.settings.safeParse({ ...service.config, misspelt: 'x' }).success).toBe(false);
  });

  it('marks every secret, and shows none in a description, payload or record', async () => {
    const { service, channel, send } = await start();
    const marked = secretsIn(kind, channel.config).join('\n');
    const entered = service.secrets.filter((secret) =>
      stringsIn(channel.config).some((text) => text.includes(secret)),
    );
    expect(entered.filter((secret) => !marked.includes(secret))).toEqual([]);
    const message = messageOf({}, 'opened');
    const { config } = channel;
    const shown = [kind.describe(config), kind.advise?.(config), kind.render(cardOf(message), config)];
    expectNoSecret([shown, (await send(message)).attempts], service.secrets);
  });

  it('fits and escapes any event, keeping its title, severity and link', async () => {
    const { channel } = await start();
    const step = fc.constantFrom<Step | undefined>(undefined, 'opened', 'escalated');
    const fits = fc.property(
      anyEvent,
      step,
      (event, at) => void checkedRenderings(messageOf(event, at), channel.config),
    );
    fc.assert(fits, { seed: 20270309, numRuns: 60, endOnFailure: true });
  });

  it('leaves no mention or markup live, in any part, with or without settings', () => {
    for (const mark of MARKUP) {
      const event = { title: `Marker ${mark}`, body: mark, fields: [{ label: mark, value: mark }] };
      const message = messageOf(event, 'updated');
      checkedRenderings({ ...message, incident: { ...message.incident!, note: mark } }, {});
    }
  });

  it('warns when it shortens, and only then', async () => {
    const { channel } = await start();
    const [small] = checkedRenderings(messageOf({ title: 'Marker' }, 'opened'), channel.config);
    expect(small!.warnings).toEqual([]);
    const [large] = checkedRenderings(messageOf(LARGEST_EVENT, 'opened'), channel.config);
    if (large!.size && kind.previewFormat !== 'email') expect(large!.warnings.join()).toMatch(/shortened/i);
  });

  it('keeps snippets out unless they are switched on', () => {
    const message = messageOf({ findings: [{ title: 'Leaked key', snippet: 'AKIA0123456789' }] });
    expect(JSON.stringify(kind.render(cardOf(message), {}))).not.toContain('AKIA0123456789');
  });

  it('delivers a notice, the largest event and each step of an incident at the first attempt', async () => {
    const { service, send } = await start();
    const messages = [messageOf(), messageOf(LARGEST_EVENT), ...STEPS.map((step) => messageOf({}, step))];
    for (const message of messages) {
      expect((await send(message)).attempts).toMatchObject([{ outcome: { ok: true } }]);
    }
    if (fixture.transport !== 'none') expect(service.accepted()).toBeGreaterThanOrEqual(3);
  });

  it.for(fixture.errors)('explains $name', async ({ refusal, expected, fix }) => {
    const { service, send } = await start();
    service.refuse(refusal);
    const report = await send(messageOf({}, 'opened'));
    const failure = firstFailure(report);
    expect(failure).toMatchObject(expected);
    if (fix) expect(failure.fix).toMatch(fix);
    if (failure.malformed && kind.renderPlain) expect(report.attempts).toHaveLength(2);
    expectNoSecret(report.attempts, service.secrets);
  });

  it.for(FAULTS[fixture.transport])('explains the network fault %s', async (fault) => {
    const network = await faultyNetwork(fault);
    const { service, send } = await start({ through: () => network });
    const report = await send(messageOf());
    expect(firstFailure(report)).toMatchObject({
      code: fault,
      class: fault === 'blocked' ? 'credential' : 'retry',
    });
    expectNoSecret(report.attempts, [...service.secrets, 'proxy-password']);
  });

  if (fixture.transport !== 'http') return;

  it.for([408, 500, 502, 503, 504])(
    'retries HTTP %i, and hides the secrets that the reply echoes',
    async (status) => {
      const { service, send } = await start();
      service.refuse({ status, body: `<html>Failed: ${service.secrets.join(' ')}</html>` });
      const report = await send(messageOf());
      expect(firstFailure(report).class).toBe('retry');
      expectNoSecret(report.attempts, service.secrets);
    },
  );

  it.for(['30', new Date(NOW.getTime() + 30_000).toUTCString()])(
    'waits for Retry-After: %s',
    async (wait) => {
      const { service, send } = await start();
      service.refuse({ status: 429, headers: { 'retry-after': wait } });
      expect(firstFailure(await send(messageOf()))).toMatchObject({
        class: 'retry',
        throttled: true,
        waitMs: 30_000,
      });
    },
  );

  it('takes a redirect as a failure', async () => {
    const { service, send } = await start();
    service.refuse({ status: 307, headers: { location: '/elsewhere' } });
    firstFailure(await send(messageOf()));
    expect(service.accepted()).toBe(0);
  });
}

describe.each(CHANNEL_KINDS.map((kind) => [kind.id, kind] as const))('%s', (id, kind) => {
  const fixture = FIXTURES[`./fixtures/${id}.ts`];
  it('has a fixture', () => expect(fixture, `Add tests/kinds/fixtures/${id}.ts`).toBeDefined());
  if (fixture) describeKind(kind, fixture);
});
