import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { type Accepted, EVERYTHING, PAGERS, type Step } from '../ledger/types';
import type { Installation } from './installation';
import { startMoodyReceiver } from './moody-receiver';
import { type Random, randomStream } from './run';

export type Load = Awaited<ReturnType<typeof startLoad>>;

const EVENTS: Record<Step, object> = {
  notice: { type: 'notice' },
  fire: { status: 'firing', severity: 'warning' },
  rise: { status: 'firing', severity: 'critical' },
  acknowledge: { status: 'acknowledged' },
  resolve: { status: 'resolved' },
};

/** A notice, an alert that nobody answers, or one that runs its course. */
function plotOf(random: Random): Step[] {
  if (random.chance(0.25)) return ['notice'];
  const opening: Step[] = random.chance(0.4) ? ['fire', 'rise'] : ['fire'];
  if (random.chance(0.15)) return opening;
  return [...opening, ...(random.chance(0.7) ? (['acknowledge'] as const) : []), 'resolve'];
}

/** One channel that gets everything, and a policy that pages three others a second apart. */
async function configure({ create }: Installation) {
  const receivers = await Promise.all([EVERYTHING, ...PAGERS].map(startMoodyReceiver));
  const steps = [];
  for (const { name, url } of receivers) {
    const filter = name === EVERYTHING ? {} : null;
    const { id } = await create('channels', { name, kind: 'webhook', config: { url }, filter });
    if (!filter) steps.push({ targets: [{ type: 'channel', id }], waitSeconds: 1 });
  }
  await create('escalation-policies', { name: 'Pagers', filter: {}, steps, repeat: 0 });
  return receivers;
}

/** Starts `storiesPerSecond` stories a second, each a sender that repeats every request until it is accepted. */
export async function startLoad(tocsin: Installation, storiesPerSecond: number, keys = [tocsin.apiKey]) {
  const receivers = await configure(tocsin);
  const accepted: Accepted[] = [];
  /** How often each answer came, by status. */
  const answers: Record<string, number> = {};
  const stories: Promise<void>[] = [];
  let abandoned = false;

  async function send(number: number, title: string, step: Step) {
    const event = { title, ...(step !== 'notice' && { dedupKey: title }), ...EVENTS[step] };
    for (let tries = 0; !abandoned; tries += 1) {
      const { status, text } = await tocsin
        .post('/api/v1/events', event, {
          web: tocsin.webs[(number + tries) % tocsin.webs.length],
          key: keys[number % keys.length],
          headers: { 'idempotency-key': `${title}/${step}` },
        })
        .then(async (response) => ({ status: String(response.status), text: await response.text() }))
        .catch(() => ({ status: 'none', text: '' }));
      answers[status] = (answers[status] ?? 0) + 1;
      if (status === '202')
        return void accepted.push({ title, step, eventId: JSON.parse(text).events[0].id });
      await sleep(Math.min(100 * 2 ** tries, 1500));
    }
  }

  async function tell(number: number) {
    const random = randomStream(`story/${number}`);
    for (const [index, step] of plotOf(random).entries()) {
      // Around the policy's waits, so that acknowledgements race with its steps.
      if (index > 0) await random.pause(0, 2500);
      await send(number, `Story ${number}`, step);
    }
  }

  const timer = setInterval(() => stories.push(tell(stories.length)), 1000 / storiesPerSecond);
  onTestFinished(() => {
    abandoned = true;
    clearInterval(timer);
  });
  return {
    receivers,
    accepted,
    answers,
    /** Starts no more stories, and waits for the end of those that run. */
    async finish() {
      clearInterval(timer);
      await Promise.all(stories);
    },
  };
}
