import type { Actor } from '@/lib/access/context';
import { readAcknowledgeToken } from '@/lib/deliveries/acknowledge-token';
import { toIncidentView } from '@/lib/incidents/views';
import type { IncidentView } from '@/lib/incidents/schema';
import type { Runtime } from '@/lib/platform/runtime';
import { answerPage } from './answer';
import { personalResponder } from './responder';

export type LinkRefusal = 'invalid' | 'expired' | 'withdrawn' | 'gone';

export type AcknowledgeLink =
  | { refusal: LinkRefusal }
  | { refusal?: undefined; actor: Actor; incident: IncidentView; body: string | null };

/** Changes nothing, since mail scanners and link previews open links too. */
export async function openAcknowledgeLink(runtime: Runtime, token: string): Promise<AcknowledgeLink> {
  const claim = readAcknowledgeToken(runtime, token);
  if (!claim) return { refusal: 'invalid' };
  if (claim.expired) return { refusal: 'expired' };
  const delivery = await runtime.db.delivery.findUnique({
    where: { id: claim.deliveryId },
    include: { event: { select: { body: true } } },
  });
  const incident =
    delivery?.incidentId && (await runtime.db.incident.findUnique({ where: { id: delivery.incidentId } }));
  if (!delivery || !incident) return { refusal: 'gone' };
  const actor = await personalResponder(runtime, delivery, 'link');
  if (!actor) return { refusal: 'withdrawn' };
  return { actor, incident: toIncidentView(incident), body: delivery.event.body };
}

/** Does nothing for a link that is refused. Opening the link again tells how things stand. */
export async function acknowledgeByLink(runtime: Runtime, token: string, ipAddress?: string): Promise<void> {
  const link = await openAcknowledgeLink(runtime, token);
  if (!link.refusal) await answerPage(runtime, { ...link.actor, ipAddress }, link.incident.id, 'acknowledge');
}
