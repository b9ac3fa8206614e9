import { expect, test } from 'vitest';
import { previewMessage } from '@/lib/channels/preview';
import { createTestApp } from '../support/test-app';

test('the preview is the payload that is then sent', async () => {
  const app = await createTestApp();
  const slack = await app.addChannel('slack', { card: { titleTemplate: 'Heads up: {{ title }}' } });
  const event = { title: 'Deployed <b>', body: 'é'.repeat(5000), fields: [{ label: 'Version', value: '2' }] };
  const preview = await previewMessage(app.as('viewer'), {
    kind: 'slack',
    event,
    card: { titleTemplate: 'Heads up: {{ title }}' },
  });
  await app.emit(event);
  await app.settle();
  expect(slack.hits[0].json).toEqual(preview.body);
  expect(preview.warnings).toEqual((await app.deliveries())[0].warnings);
  expect(preview.warnings).not.toEqual([]);
});

test('a half-filled form is previewed with the settings that are valid so far', async () => {
  const app = await createTestApp();
  const event = { title: 'Long', body: 'word '.repeat(400) };
  const used = async (config: object) =>
    (await previewMessage(app.admin, { kind: 'sms', event, config })).size!.used;
  expect(await used({ maxSegments: '1' })).toBeLessThan(await used({ maxSegments: 4 }));
  expect(await used({ maxSegments: -1 })).toBe(await used({}));
});
