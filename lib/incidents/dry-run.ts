import type { PlannedDelivery } from '@/lib/dispatch/plan';
import { HOLD_EXPLANATIONS } from '@/lib/deliveries/schema';
import type { ForeseenMessage, Stage } from '@/lib/escalation/schema';
import { DAY, later } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { readRoutingConfig } from '@/lib/routing/load-config';
import { Ledger, type LiveIncident } from './ledger';
import { loadParents } from './load';
import type { TimelineRecord } from './records';
import type { TimelineType } from './schema';
import { fireTimers, nextTimer } from './timers';

const HORIZON_MS = 8 * DAY;
const MOST_STAGES = 100;
const MOST_TIMERS = 1000;

/** A ledger that is never written. It runs the same code as the real one, so its reasons are the real reasons. */
export class DryRun extends Ledger {
  /** For each timeline entry, how many deliveries had been planned before it. */
  private readonly marks: number[] = [];
  private pausedIds = new Set<string | null>();

  static async begin({ sql, db }: Runtime, workspaceId: string, at: Date): Promise<DryRun> {
    const { lastIncidentNumber } = await db.workspace.findUniqueOrThrow({ where: { id: workspaceId } });
    const run = new DryRun(
      workspaceId,
      await readRoutingConfig(sql, workspaceId, at),
      at,
      lastIncidentNumber,
    );
    const paused = await db.channelState.findMany({ where: { workspaceId, pausedAt: { not: null } } });
    run.pausedIds = new Set(paused.map(({ channelId }) => channelId));
    await loadParents(sql, run);
    return run;
  }

  override note(
    incident: LiveIncident,
    type: TimelineType,
    summary: string,
    actorName?: string | null,
  ): TimelineRecord {
    this.marks.push(this.deliveries.length);
    return super.note(incident, type, summary, actorName);
  }

  /** Lets the incident's timers fire one after another, as if nobody answered. */
  playOut(incident: LiveIncident): void {
    const end = later(this.now, HORIZON_MS);
    for (let fired = 0; fired < MOST_TIMERS && this.timeline.length < MOST_STAGES; fired += 1) {
      const next = nextTimer(incident.record);
      if (!next || next > end) return;
      if (next > this.now) this.now = next;
      this.assumeSent(incident);
      fireTimers(this, incident);
    }
  }

  stages(): Stage[] {
    return this.timeline.map(({ at, summary, skipped }, index) => ({
      at: at.toISOString(),
      summary,
      messages: this.foresee(this.deliveries.slice(this.marks[index], this.marks[index + 1])),
      skipped: skipped ?? [],
    }));
  }

  foresee(deliveries: PlannedDelivery[]): ForeseenMessage[] {
    return deliveries.flatMap(({ dueAt, type, channelId, channelName, channelKind, holdReason, ...to }) => {
      if (!dueAt) return [];
      const waitsFor = this.pausedIds.has(channelId) ? 'paused' : holdReason;
      return {
        at: dueAt.toISOString(),
        type,
        channelId,
        channelName,
        channelKind,
        recipientId: to.recipientId ?? null,
        recipientName: to.recipientName ?? null,
        address: to.address ?? null,
        note: waitsFor ? HOLD_EXPLANATIONS[waitsFor] : null,
      };
    });
  }

  private assumeSent(incident: LiveIncident): void {
    incident.planned = incident.planned.filter(({ dueAt }) => dueAt && dueAt > this.now);
    for (const listener of incident.listeners) {
      const waits = incident.planned.some(
        ({ channelId, address }) => channelId === listener.channelId && address === listener.contact?.address,
      );
      if (!waits) Object.assign(listener, { told: true, waiting: false });
    }
  }
}
