import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { drawAdaptiveCard, drawPlainAdaptiveCard } from '@/lib/channels/kinds/teams/adaptive-card';
import { cardOf, messageOf } from './messages';

// The package's main entry loads only in a bundler.
const { AdaptiveCard, SerializationContext, Versions } = createRequire(import.meta.url)(
  'adaptivecards/dist/adaptivecards.js',
);

it.each([
  ['card', drawAdaptiveCard],
  ['plain card', drawPlainAdaptiveCard],
])('Microsoft’s parser reads the %s as version 1.4 and keeps all its text', (_name, draw) => {
  const event = { body: 'First\n\nSecond', labels: { host: 'db-1' }, url: 'https://source.example/' };
  const context = new SerializationContext(Versions.v1_4);
  const card = new AdaptiveCard();
  card.parse(draw(cardOf(messageOf(event, 'opened'))), context);
  expect(context.eventCount).toBe(0);
  expect(card.validateProperties().validationEvents).toEqual([]);
  expect(JSON.stringify(card.toJSON(context))).toMatch(
    /Disk full.*Incident #42.*First.*Second.*db-1.*source\.example/,
  );
});
