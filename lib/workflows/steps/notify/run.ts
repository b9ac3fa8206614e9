import { wakeChannels } from '@/lib/deliveries/wake';
import { type PlannedDelivery, savePlan } from '@/lib/dispatch/plan';
import { normaliseEvent } from '@/lib/events/normalise';
import type { StoredEvent } from '@/lib/events/schema';
import { OWN_SOURCE, stampEvent } from '@/lib/events/store';
import { oneLine } from '@/lib/platform/text';
import { loadRoutingConfig } from '@/lib/routing/load-config';
import { happeningsOf, saveTriggers, type Trigger, triggersFor } from '@/lib/routing/workflow-triggers';
import type { StepContext, StepRunner } from '../step';
import type { NotifyConfig, NotifyOutput } from './definition';
import { giveWay } from './give-way';
import { planMessage } from './plan';

interface Plan {
  event: StoredEvent;
  deliveries: PlannedDelivery[];
  triggers: Trigger[];
  output: NotifyOutput;
}

function compose(config: NotifyConfig, step: StepContext): StoredEvent {
  const { workspaceId, run, incident, workflow } = step;
  const text = (template: string): string => step.mask(step.render(template));
  const normal = normaliseEvent({
    type: config.type,
    severity: config.severity,
    title: oneLine(text(config.title)) || workflow.name,
    body: text(config.body),
    url: text(config.url) || (incident?.url ?? run.url),
    labels: { workflow: workflow.name },
  });
  const { type, severity, title, body, url } = normal;
  step.showInput({ type, severity, title, body, url });
  const event = stampEvent(
    normal,
    { workspaceId, source: OWN_SOURCE, receivedAt: step.clock.now() },
    'direct',
  );
  return { ...event, traceId: run.traceId, incidentId: incident?.id ?? null, chain: run.chain };
}

async function plan(settings: NotifyConfig, step: StepContext): Promise<Plan> {
  const { workspaceId } = step;
  const event = compose(settings, step);
  const config = await loadRoutingConfig(step, step.sql, workspaceId);
  const deliveries = await planMessage(step, event, config, settings.channelIds);
  const output = {
    title: event.title,
    eventId: step.dryRun ? null : event.id,
    deliveryIds: step.dryRun ? [] : deliveries.map(({ id }) => id),
    channels: deliveries.map(({ channelName }) => channelName),
    skipped: (event.skipped ?? []).map(({ name, reason }) => ({ name, reason })),
  };
  const triggers = triggersFor(happeningsOf([event]), { workspaceId, config, now: event.receivedAt });
  return { event, deliveries, triggers, output };
}

export const runner: StepRunner<NotifyConfig> = {
  async run(config, step) {
    // The memo commits with the message, so a worker that takes over does not send it again.
    if (step.memo) {
      compose(config, step);
      return { output: step.memo };
    }
    const { event, deliveries, triggers, output } = await plan(config, step);
    const wait = await giveWay(step, deliveries);
    if (wait) return wait;
    await step.sql.transaction(async (sql) => {
      await step.saveMemo(output, sql);
      await savePlan(sql, [event], deliveries);
      await saveTriggers(sql, triggers);
    });
    wakeChannels(
      step,
      step.workspaceId,
      deliveries.map(({ channelId }) => channelId),
    );
    step.live.publish(step.workspaceId, 'events');
    return { output };
  },
  dryRun: async (config, step) => ({ output: (await plan(config, step)).output }),
};
