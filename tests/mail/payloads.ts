import { expect } from 'vitest';
import type { MailBody } from '@/lib/channels/kinds/mail/render';
import type { Failure } from '@/lib/channels/kinds/outcome';
import { documented, type RunningService } from '../kinds/fixture';
import { twilioError, TwilioStandIn } from '../support/stand-ins/twilio';

const CARD_TAG = /^<\/?(!doctype|html|head|meta|title|body|table|tr|td|th|p|h1|br|a)[ >]/;

export function decodeEntities(text: string) {
  const characters = { lt: '<', gt: '>', quot: '"', amp: '&' };
  return text.replace(/&(lt|gt|quot|amp);/g, (_entity, name) => characters[name]);
}

/** What the fixtures of the two mail kinds share. */
export const mailChecks = {
  checkPayload({ subject, text, html }: MailBody) {
    expect(subject).toMatch(/^\P{Cc}{1,200}$/u);
    expect(subject).not.toContain('=?');
    expect(text).not.toBe('');
    expect(Buffer.byteLength(html)).toBeLessThanOrEqual(100_000);
    const tags = html.match(/<[^>]*>?/g) ?? [];
    expect(tags.filter((tag) => !CARD_TAG.test(tag))).toEqual([]);
    const links = tags.filter((tag) => tag.startsWith('<a '));
    expect(
      links.filter((tag) => !/^<a href="https:\/\/(ops|source)\.example[^"]*" style="[^"]*">$/.test(tag)),
    ).toEqual([]);
    expect(tags.filter((tag) => !links.includes(tag) && /src=|href=|url\(/.test(tag))).toEqual([]);
  },
  visibleText: ({ html }: MailBody) =>
    decodeEntities(html.replace(/<a href="([^"]*)"[^>]*>|<[^>]*>/g, ' $1 ')),
};

export async function startTwilio(): Promise<RunningService & { twilio: TwilioStandIn }> {
  const twilio = await new TwilioStandIn().start();
  const { accountSid, authToken } = twilio.account;
  return {
    twilio,
    config: { ...twilio.account, to: '+1 (415) 555-0123' },
    env: { TOCSIN_BASE_URL_TWILIO: twilio.url },
    secrets: [authToken, btoa(`${accountSid}:${authToken}`)],
    accepted: () => twilio.queued.length,
    refuse: (answer) => twilio.failNext('', answer),
    close: () => twilio.close(),
  };
}

export function twilioErrors(status: number, codes: number[], expected: Partial<Failure>, fix?: RegExp) {
  return documented(codes, (code) => twilioError(status, code), expected, fix);
}
