import { describe, expect, it } from 'vitest';
import { POST as postStatus } from '@/app/api/callbacks/twilio/[channelId]/status/[deliveryId]/route';
import { POST } from '@/app/api/callbacks/twilio/keys/[deliveryId]/route';
import { MINUTE } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { SPEECH_ONLY } from '../support/stand-ins/twilio';
import { BACKUP, PRIMARY, withPhones } from './set-up';

async function called(config = {}) {
  const setUp = await withPhones('voice', config);
  await setUp.fire();
  const [call] = setUp.twilio.queued;
  const [, action, deliveryId] = /<Gather action="([^"]+\/([^"/]+))"/.exec(call.Twiml);
  const post = (Digits: string, { token = undefined, id = deliveryId } = {}) =>
    POST(setUp.signed(action, { CallSid: call.sid, To: call.To, Digits }, token), {
      params: Promise.resolve({ deliveryId: id }),
    });
  async function press(key: string) {
    const twiml = await (await post(key)).text();
    expect(twiml).toMatch(SPEECH_ONLY);
    return twiml;
  }
  return { ...setUp, call, action, deliveryId, post, press };
}

describe('a key press in a call', () => {
  it('acknowledges with 1, says so, and stops the escalation', async () => {
    const { app, call, action, press, incident, numbersReached } = await called();
    expect(action).toMatch(/^https:\/\/tocsin\.example\.com\/api\/callbacks\/twilio\/keys\//);
    expect(call.Twiml).toContain('Disk full. Press 1 to acknowledge.');
    expect(await press('2')).toMatch(new RegExp(`<Gather action="${action}".*Press 1 to acknowledge`));
    expect(await incident()).toMatchObject({ status: 'open' });

    expect(await press('1')).toContain('>You have acknowledged incident 1. Goodbye.<');
    expect(await press('1')).toContain('already acknowledged by Primary (call)');
    await app.pass(15 * MINUTE, 5 * MINUTE);
    expect(numbersReached()).toEqual([PRIMARY]);
  });

  it('is needed: after a call that was only completed, the next person is called', async () => {
    const { app, call, signed, channelId, deliveryId, incident, numbersReached } = await called();
    const completed = signed(call.StatusCallback, { CallSid: call.sid, CallStatus: 'completed' });
    await postStatus(completed, { params: Promise.resolve({ channelId, deliveryId }) });
    expect(await app.deliveries()).toMatchObject([{ receipt: 'confirmed' }]);
    await app.pass(5 * MINUTE);
    expect(await incident()).toMatchObject({ status: 'open' });
    expect(numbersReached()).toEqual([PRIMARY, BACKUP]);
  });

  it('leaves an incident that the source resolved as it is, pages nobody, and says so', async () => {
    const { app, twilio, clear, press, incident, numbersReached } = await called();
    await clear();
    expect(await press('1')).toContain('Incident 1 has already ended');
    await app.pass(15 * MINUTE, 5 * MINUTE);
    expect(await incident()).toMatchObject({ status: 'resolved', acknowledgedBy: null });
    expect(numbersReached()).toEqual([PRIMARY, PRIMARY]);
    expect(twilio.queued[1].Twiml).not.toMatch(/Gather|acknowledge/);
  });

  it('is refused without Twilio’s signature for that call, and from a deleted recipient', async () => {
    const { post, press, incident, primaryId, deleteRecipient } = await called();
    for (const fault of [{ token: 'another-token' }, { id: newId() }, { id: 'nonsense' }])
      expect((await post('1', fault)).status).toBe(403);
    await deleteRecipient(primaryId);
    expect(await press('1')).toContain('no longer belongs to a recipient');
    expect(await incident()).toMatchObject({ status: 'open' });
  });

  it('works in a call to a channel’s own number', async () => {
    const { press, incident } = await called({ to: PRIMARY });
    await press('1');
    expect(await incident()).toMatchObject({ acknowledgedBy: `${PRIMARY} (call)` });
  });

  it('gives way to the console when Tocsin has no public address', async () => {
    const { twilio, fire } = await withPhones('voice', {}, { TOCSIN_URL: 'http://tocsin.internal' });
    await fire();
    expect(twilio.queued[0].Twiml).toContain('To acknowledge, use the Tocsin console.');
    expect(twilio.queued[0].Twiml).not.toContain('Gather');
  });
});
