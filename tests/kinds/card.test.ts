import { describe, expect, it } from 'vitest';
import { findKind } from '@/lib/channels/kinds/registry';
import { templateFault } from '@/lib/channels/kinds/templates';
import { cardOf, INCIDENT_URL, messageOf } from './messages';

function scan(count: number, more: object = {}) {
  const findings = Array.from({ length: count }, (_, i) => ({
    title: `Leak ${i + 1}`,
    severity: i === 0 ? ('critical' as const) : ('warning' as const),
    location: `app.env:${i + 1}`,
    snippet: 'AKIA0123456789',
  }));
  return messageOf({ findings, reportUrl: 'https://scan.example/report', ...more });
}

describe('a card', () => {
  it('follows the severity until the incident is acknowledged or resolved', () => {
    const cards = (['opened', 'acknowledged', 'resolved'] as const).map((step) =>
      cardOf(messageOf({ severity: 'critical' }, step)),
    );
    expect(cards.map(({ tone, statusLine }) => [tone, statusLine])).toEqual([
      ['critical', 'Critical · Open · Incident #42'],
      ['acknowledged', 'Critical · Acknowledged · Incident #42'],
      ['resolved', 'Critical · Resolved · Incident #42'],
    ]);
    expect(new Set(cards.flatMap(({ icon, colour }) => [icon, colour])).size).toBe(6);
  });

  it('shows fields, then labels that add something, and links to the incident first', () => {
    const fields = [{ label: 'host', value: 'db-1' }, { label: 'Empty' }];
    const card = cardOf(
      messageOf({ fields, labels: { host: 'db-1', team: 'data' }, url: 'https://source.example/' }, 'opened'),
    );
    expect(card.facts.map(({ label, value }) => `${label}=${value}`)).toEqual([
      'host=db-1',
      'Empty=-',
      'team=data',
    ]);
    expect(card.links.map(({ url }) => url)).toEqual([INCIDENT_URL, 'https://source.example/']);
  });
});

describe('findings', () => {
  it('are listed up to 25, and counted with a link to the report beyond', () => {
    expect(cardOf(scan(25)).body).toContain('• [warning] Leak 25\n   app.env:25');
    const many = cardOf(scan(26));
    expect(many.body).toBe('');
    expect(many.facts).toEqual([{ label: 'Findings', value: '26 (1 critical, 25 warning)' }]);
    expect(many.links).toMatchObject([{ role: 'report', url: 'https://scan.example/report' }]);
  });

  it('follow the channel’s choice of summary or detail', () => {
    expect(cardOf(scan(2), { detail: 'summary' }).body).toBe('');
    const detailed = cardOf(scan(30, { findingCount: 1200 }), { detail: 'detail' });
    expect(detailed.body).toMatch(/Leak 30\n.*\n.*\nand 1,170 more$/);
    expect(detailed.facts[0]!.value).toBe('1,200');
  });

  it('give up their snippets only when asked, to templates and webhooks too', () => {
    const bodyTemplate = '{{ findings | json }}';
    expect(JSON.stringify(cardOf(scan(1), { bodyTemplate }))).not.toContain('AKIA');
    const webhook = findKind('webhook')!;
    const itemsOf = (showSnippets: boolean) =>
      (webhook.render(cardOf(scan(1), { showSnippets }), {}).body as any).data.findings.items;
    expect(itemsOf(false)).toMatchObject([{ title: 'Leak 1', snippet: '[redacted]' }]);
    expect(itemsOf(true)).toMatchObject([{ snippet: 'AKIA0123456789' }]);
  });
});

describe('a template', () => {
  const message = messageOf(
    { body: 'Default text', labels: { service: 'db' }, fields: [{ label: 'Free', value: '{{ title }}' }] },
    'opened',
  );

  it('words the title and body, and does not evaluate the event’s own text', () => {
    const card = cardOf(message, {
      titleTemplate: '[{{ labels.service | upcase }}]\n{{ title }} #{{ incident.number }}',
      bodyTemplate:
        '{% capture all %}{% for f in fields %}{{ f.label }}={{ f.value }}{% endfor %}{% endcapture %}{{ all }}{{ missing.part }} {{ timestamp | date: "%H:%M" }}',
    });
    expect(card).toMatchObject({
      title: '[DB] Disk full #42',
      body: 'Free={{ title }} 10:00',
      templated: true,
      warnings: [],
    });
  });

  it.each([
    ['{% if title %}', /not closed/],
    ['{{ title | shout }}', /shout/],
    ['{% include "package.json" %}', /include/],
    ['{% render "package.json" %}', /render/],
    ['{% layout "package.json" %}', /layout/],
    ['{% for i in (1..100000000) %}{% endfor %}', /limit/],
    [
      '{% assign r = (1..9000) %}{% for i in r %}{% for j in r %}{% for k in r %}{% endfor %}{% endfor %}{% endfor %}',
      /limit/,
    ],
    [
      '{% assign a = "xx" %}{% for i in (1..27) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}',
      /limit/,
    ],
  ])('is refused on saving: %s', (source, reason) => {
    expect(templateFault(source)).toMatch(reason);
  });

  it('has steps enough for every field, but not for every pair of them', () => {
    const message = messageOf({
      fields: Array.from({ length: 100 }, (_, i) => ({ label: `f${i}`, value: i })),
    });
    const each = '{% for a in fields %}{{ a.label }}={{ a.value }} {% endfor %}';
    expect(cardOf(message, { bodyTemplate: each }).body).toMatch(/^f0=0 .* f99=99$/);

    const pairs = '{% for a in fields %}{% for b in fields %}.{% endfor %}{% endfor %}';
    expect(templateFault(pairs)).toBeUndefined();
    expect(cardOf(message, { bodyTemplate: pairs })).toMatchObject({
      templated: false,
      warnings: [expect.stringMatching(/passed the limit/)],
    });
  });

  it('reaches nothing through prototypes', () => {
    expect(
      cardOf(message, { bodyTemplate: '{{ title.constructor }}{{ labels.__proto__ }}{{ fields.map }}' }).body,
    ).toBe('');
  });

  it('that fails on a real event gives way to the default card, with a warning', () => {
    const bodyTemplate = '{% for i in (1..10) %}{{ body }}{% endfor %}';
    expect(templateFault(bodyTemplate)).toBeUndefined();
    const card = cardOf(messageOf({ body: 'x'.repeat(100_000) }), { titleTemplate: 'Custom', bodyTemplate });
    expect(card).toMatchObject({
      title: 'Disk full',
      templated: false,
      warnings: [expect.stringMatching(/body template failed/)],
    });
    expect(card.body).toHaveLength(100_000);
    expect(findKind('slack')!.render(card, {}).warnings).toContain(card.warnings[0]);
  });

  it('never leaves a card without a title, or rewords a digest', () => {
    expect(cardOf(message, { titleTemplate: '{{ labels.absent }}' })).toMatchObject({
      title: 'Disk full',
      warnings: [expect.any(String)],
    });
    const digest = messageOf({ type: 'digest', body: 'One\nTwo', url: 'https://ops.example.com/deliveries' });
    expect(cardOf(digest, { bodyTemplate: 'Custom' })).toMatchObject({
      body: 'One\nTwo',
      links: [{ label: 'Open the log' }],
    });
  });
});
