import { shorten } from '@/lib/platform/text';
import type { Evidence, OtherIncident } from '../evidence';
import { type Mask, redact } from '../redact';
import type { Advice } from '../schema';

const MOST_OTHERS = 10;
const MOST_PART_CHARACTERS = 16_000;

function brief({ number, title, openedAt, resolvedAt }: OtherIncident): object {
  return { number, title, openedAt, resolvedAt };
}

/** All that a provider is sent, as JSON. A part that is too long is cut, so that it crowds out no other. */
export function factsFor(evidence: Evidence, local: Advice, mask: Mask): string {
  const { subject, deployments, past, neighbours, gathered } = evidence;
  const parts = {
    incident: { ...subject, incident: undefined },
    deploymentsBefore: deployments.map(({ title, at }) => ({ title, at })),
    similarEarlierIncidents: past
      .slice(0, MOST_OTHERS)
      .map((each) => ({ ...brief(each), lastNote: each.note })),
    incidentsAtTheSameTime: neighbours.slice(0, MOST_OTHERS).map(brief),
    context: gathered,
    localFindings: local.recommendations.map(({ title }) => title),
  };
  const fitted = Object.entries(parts).map(([name, part]) => {
    const clean = redact(part, mask);
    const json = JSON.stringify(clean);
    return [name, json.length > MOST_PART_CHARACTERS ? shorten(json, MOST_PART_CHARACTERS) : clean];
  });
  return JSON.stringify(Object.fromEntries(fitted));
}
