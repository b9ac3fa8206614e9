import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { plainText } from '@/lib/channels/kinds/card';
import { escapeHtml, escapeMarkdown } from '@/lib/channels/kinds/escape';
import { fitCard, fitText } from '@/lib/channels/kinds/fit';
import { findKind } from '@/lib/channels/kinds/registry';
import { openBench } from './bench';
import { parseText, TelegramApi } from './fixtures/telegram';
import { cardOf, INCIDENT_URL, messageOf } from './messages';

function fitInto(total: number, event: Parameters<typeof messageOf>[0]) {
  const limits = { total, unit: 'characters', measure: (text: string) => text.length } as const;
  return fitCard(cardOf(messageOf(event, 'opened')), limits, (card) => plainText(card));
}

describe('fitting', () => {
  it('cuts between characters and before escaping', () => {
    const family = '👨‍👩‍👧‍👦';
    const property = fc.property(fc.integer({ min: 1, max: 200 }), (max) => {
      const cut = fitText(`&${family}`.repeat(30), { max, escape: escapeHtml });
      expect(escapeHtml(cut).length).toBeLessThanOrEqual(max);
      expect(cut.replaceAll(family, '')).toMatch(/^&*…$/);
    });
    fc.assert(property, { seed: 1 });
  });

  it('leaves a card that fits exactly alone', () => {
    const { body } = fitInto(5000, { body: 'Some text' });
    expect(fitInto(body.length, { body: 'Some text' })).toMatchObject({ body, warnings: [] });
  });

  it('keeps short facts beside a long text, and uses the room there is', () => {
    const { body, size, warnings } = fitInto(1000, { body: 'x'.repeat(9000), labels: { host: 'db-1' } });
    expect(body).toContain('host: db-1');
    expect(size!.used).toBe(1000);
    expect(warnings).toEqual(['Shortened to fit: the text was cut.']);
  });

  it('gives up the source link before the title, and the title’s end before the incident link', () => {
    const event = {
      title: `Disk full ${'on a host '.repeat(20)}`,
      url: `https://source.example/${'a'.repeat(200)}`,
    };
    expect(fitInto(400, event).warnings).toEqual(['Shortened to fit: the source link was left out.']);
    expect(fitInto(220, event).body).toMatch(
      new RegExp(`Disk full.*…\\n.*Shortened to fit\\n\\n.*${INCIDENT_URL}$`),
    );
  });

  it('leaves bare URLs and snake_case readable in Markdown', () => {
    const text = 'disk_free at https://wiki.example/a_b?c=1#d';
    expect(escapeMarkdown(`${text} *now*`)).toBe(`${text} \\*now\\*`);
  });
});

describe('a Telegram message of 120 lines that is too long', () => {
  const lines = Array.from({ length: 120 }, (_, i) => `Line ${i + 1} 😀 `.padEnd(44, 'x'));

  it.each([
    ['as bold labels', { fields: lines.map((label) => ({ label, value: 'x'.repeat(80) })) }],
    ['as text with tags of its own', { body: lines.map((line) => `<b>${line}</b>`).join('\n') }],
  ])('arrives whole in form, as previewed, and says that it was shortened: %s', async (_name, event) => {
    const api = await new TelegramApi().start();
    onTestFinished(() => api.close());
    const message = messageOf({ severity: 'critical', ...event }, 'opened');
    const report = await openBench('telegram', api.channel()).send(message);

    expect(report).toMatchObject({
      attempts: [{ outcome: { ok: true } }],
      warnings: [expect.stringMatching(/Shortened/)],
    });
    const [sent] = api.taken;
    expect(parseText(sent).length).toBeGreaterThan(3900);
    expect(parseText(sent).length).toBeLessThanOrEqual(4096);
    expect(parseText(sent)).toMatch(/Disk full\nCritical .*Shortened to fit/);
    expect(sent.text).toContain(`<a href="${INCIDENT_URL}">`);
    expect(sent.text.isWellFormed()).toBe(true);
    expect(sent).toMatchObject(findKind('telegram')!.render(cardOf(message), {}).body as object);
  });
});
