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
const HAS_WANTED_KEY = 'workspace_id = $1 AND source = wanted.source AND dedup_key = wanted.key';

// LATERAL with LIMIT forces one index probe for each key, whatever the table's statistics say.
const FIND_ALERTS = `
  SELECT wanted.source AS "wantedSource", wanted.key AS "wantedKey", episodes, ${ALERT_ROWS.select('a')}
  FROM ${WANTED} LEFT JOIN LATERAL (
    SELECT * FROM alerts WHERE ${HAS_WANTED_KEY} AND resolved_at IS NULL LIMIT 1
  ) a ON true, LATERAL (
    SELECT count(*)::int AS episodes FROM alerts WHERE ${HAS_WANTED_KEY} AND resolved_at > $4 AND fired_at > $4
  ) recent WHERE a.id IS NOT NULL OR episodes > 0`;

/** A key's recent episodes, and its alert if one is firing. */
type FoundKey = { wantedSource: string; wantedKey: string; episodes: number } & (AlertRecord | { id: null });

const FIND_GROUPS = `
  SELECT i.id FROM ${WANTED}, LATERAL (
    SELECT id FROM incidents
    WHERE workspace_id = $1 AND source = wanted.source AND group_key = wanted.key AND resolved_at IS NULL LIMIT 1
  ) i`;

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
    const firing = new FiringAlerts();
    const alerts = await firing.loadKeys(sql, ledger, events);
    const groups = await findByKey<{ id: string }>(sql, FIND_GROUPS, ledger.workspaceId, events, 'groupKey');
    const ids = [...alerts.map(({ incidentId }) => incidentId), ...groups.map(({ id }) => id)];
    const incidents = new Map(
      (await loadIncidents(sql, ledger, ids)).map((incident) => [incident.record.id, incident]),
    );

    for (const incident of incidents.values()) firing.addGroup(incident);
    for (const alert of alerts) {
      const incident = incidents.get(alert.incidentId);
      if (incident) firing.add({ alert, incident });
    }
    return firing;
  }

  /** Notes each key's episodes, and answers with the alerts that are firing. */
  private async loadKeys(sql: Sql, ledger: Ledger, events: Keyed[]): Promise<AlertRecord[]> {
    const since = flappingSince(ledger) ?? ledger.now;
    const rows = await findByKey<FoundKey>(sql, FIND_ALERTS, ledger.workspaceId, events, 'dedupKey', since);
    return rows.flatMap(({ wantedSource, wantedKey, episodes, ...alert }) => {
      this.episodes.set(keyOf(wantedSource, wantedKey), episodes);
      return alert.id === null ? [] : [alert];
    });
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
