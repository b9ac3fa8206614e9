import type { NormalEvent } from '@/lib/events/schema';
import type { Ledger, LiveIncident } from '@/lib/incidents/ledger';
import { loadIncidents } from '@/lib/incidents/load';
import { ALERT_ROWS, type AlertRecord } from '@/lib/incidents/records';
import { later, SECOND } from '@/lib/platform/clock';
import { opaque, type Sql } from '@/lib/platform/db/sql';

export interface FiringAlert {
  alert: AlertRecord;
  incident: LiveIncident;
}

type Keyed = Pick<NormalEvent, 'dedupKey' | 'groupKey'> & { source: string };

const WANTED = `unnest(${opaque('$2::text[]')}, ${opaque('$3::text[]')}) AS wanted(source, key)`;

// LATERAL with LIMIT forces one index probe for each key, whatever the table's statistics say.
const FIND_ALERTS = `
  SELECT ${ALERT_ROWS.select('a')} FROM ${WANTED}, LATERAL (
    SELECT * FROM alerts
    WHERE workspace_id = $1 AND source = wanted.source AND dedup_key = wanted.key AND resolved_at IS NULL LIMIT 1
  ) a`;

const FIND_GROUPS = `
  SELECT i.id FROM ${WANTED}, LATERAL (
    SELECT id FROM incidents
    WHERE workspace_id = $1 AND source = wanted.source AND group_key = wanted.key AND resolved_at IS NULL LIMIT 1
  ) i`;

const COUNT_EPISODES = `
  SELECT source, key, episodes FROM ${WANTED}, LATERAL (
    SELECT count(*)::int AS episodes FROM alerts
    WHERE workspace_id = $1 AND source = wanted.source AND dedup_key = wanted.key AND resolved_at > $4 AND fired_at > $4
  ) recent WHERE episodes > 0`;

function keyOf(source: string, key: string): string {
  return `${source}\n${key}`;
}

function findByKey<Row>(
  sql: Sql,
  statement: string,
  workspaceId: string,
  events: Keyed[],
  property: 'dedupKey' | 'groupKey',
  ...more: unknown[]
): Promise<Row[]> {
  const wanted = new Map<string, Keyed>();
  for (const event of events) if (event[property]) wanted.set(keyOf(event.source, event[property]), event);
  if (wanted.size === 0) return Promise.resolve([]);
  const list = [...wanted.values()];
  return sql.query<Row>(statement, [
    workspaceId,
    list.map(({ source }) => source),
    list.map((event) => event[property]),
    ...more,
  ]);
}

function flappingSince({ config, now }: Ledger): Date | undefined {
  return config.noise.flapping ? later(now, -config.noise.flapping.withinSeconds * SECOND) : undefined;
}

/** The firing alerts and running incidents that a batch of events may touch, kept current as it is applied. */
export class FiringAlerts {
  private readonly alerts = new Map<string, FiringAlert>();
  private readonly episodes = new Map<string, number>();
  private readonly groups = new Map<string, LiveIncident>();

  static async load(sql: Sql, ledger: Ledger, events: Keyed[]): Promise<FiringAlerts> {
    const alerts = await findByKey<AlertRecord>(sql, FIND_ALERTS, ledger.workspaceId, events, 'dedupKey');
    const groups = await findByKey<{ id: string }>(sql, FIND_GROUPS, ledger.workspaceId, events, 'groupKey');
    const ids = [...alerts.map(({ incidentId }) => incidentId), ...groups.map(({ id }) => id)];
    const incidents = new Map(
      (await loadIncidents(sql, ledger, ids)).map((incident) => [incident.record.id, incident]),
    );

    const firing = new FiringAlerts();
    for (const incident of incidents.values()) firing.addGroup(incident);
    for (const alert of alerts) {
      const incident = incidents.get(alert.incidentId);
      if (incident) firing.add({ alert, incident });
    }
    await firing.loadEpisodes(sql, ledger, events);
    return firing;
  }

  private async loadEpisodes(sql: Sql, ledger: Ledger, events: Keyed[]): Promise<void> {
    const since = flappingSince(ledger);
    if (!since) return;
    type Row = { source: string; key: string; episodes: number };
    const rows = await findByKey<Row>(sql, COUNT_EPISODES, ledger.workspaceId, events, 'dedupKey', since);
    for (const { source, key, episodes } of rows) this.episodes.set(keyOf(source, key), episodes);
  }

  /** How often this alert has fired and resolved within the flapping period. */
  recentEpisodes({ source, dedupKey }: AlertRecord): number {
    return this.episodes.get(keyOf(source, dedupKey)) ?? 0;
  }

  countEpisode(ledger: Ledger, alert: AlertRecord): void {
    const since = flappingSince(ledger);
    if (since && alert.firedAt > since)
      this.episodes.set(keyOf(alert.source, alert.dedupKey), this.recentEpisodes(alert) + 1);
  }

  alert({ source, dedupKey }: Keyed): FiringAlert | undefined {
    const found = dedupKey ? this.alerts.get(keyOf(source, dedupKey)) : undefined;
    return found?.alert.resolvedAt ? undefined : found;
  }

  group({ source, groupKey }: Keyed): LiveIncident | undefined {
    const found = groupKey ? this.groups.get(keyOf(source, groupKey)) : undefined;
    return found?.record.resolvedAt ? undefined : found;
  }

  add(firing: FiringAlert): void {
    this.alerts.set(keyOf(firing.alert.source, firing.alert.dedupKey), firing);
    this.addGroup(firing.incident);
  }

  private addGroup(incident: LiveIncident): void {
    const { source, groupKey } = incident.record;
    if (groupKey) this.groups.set(keyOf(source, groupKey), incident);
  }
}
