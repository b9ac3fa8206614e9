import { CircleCheck, CircleOff, CirclePause, CircleX, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '@/components/common/badges';
import { Fact, Facts } from '@/components/common/facts';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { plural } from '@/lib/platform/text';
import type { HeartbeatView, SystemView } from '@/lib/system/schema';
import { describeBytes, describeLag } from '@/lib/system/units';

const BACKENDS = { postgres: 'BullMQ on PostgreSQL', redis: 'BullMQ on Redis' };

const HEARTBEAT_LOOKS: Record<HeartbeatView['status'], StateLook> = {
  off: { tone: 'neutral', icon: CircleOff, label: 'Off' },
  waiting: { tone: 'warning', icon: Clock, label: 'Waiting for a worker' },
  sent: { tone: 'success', icon: CircleCheck, label: 'Sending' },
  withheld: { tone: 'warning', icon: CirclePause, label: 'Withheld' },
  failed: { tone: 'critical', icon: CircleX, label: 'Failing' },
};

function Panel({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Section title={title}>
      <div className="flex-1 rounded-lg border bg-card p-3">
        <Facts>{children}</Facts>
      </div>
    </Section>
  );
}

function describeLateness(lagMs: number): string {
  return lagMs > 0 ? `${describeLag(lagMs)} behind` : 'On time';
}

export function SystemFacts({ system }: { system: SystemView }): ReactNode {
  const { backlog, queue, database, retention, heartbeat } = system;
  const waiting = (['pending', 'retrying', 'held'] as const).map((status) =>
    plural(backlog[status], status, status),
  );
  return (
    <div className="grid gap-x-3 gap-y-5 lg:grid-cols-2">
      <Panel title="Backlog">
        <Fact label="Deliveries">{waiting.join(', ')}</Fact>
        <Fact label="Sending">{describeLateness(backlog.deliveryLagMs)}</Fact>
        <Fact label="Timers">{describeLateness(backlog.timerLagMs)}</Fact>
      </Panel>
      <Panel title="Queue">
        <Fact label="Backend">{BACKENDS[queue.backend]}</Fact>
        <Fact label="Lag">
          {queue.lagMs === null
            ? 'No wake-up has reached a worker in the last minute.'
            : describeLag(queue.lagMs)}
        </Fact>
      </Panel>
      <Panel title="Database">
        <Fact label="Version">PostgreSQL {database.version}</Fact>
        <Fact label="Size">{describeBytes(database.sizeBytes)}</Fact>
        <Fact label="Retention">
          History for {plural(retention.historyDays, 'day')} by default, the audit log for{' '}
          {plural(retention.auditDays, 'day')}
        </Fact>
        <Fact label="Oldest event">
          {retention.oldestEventAt && <Time value={retention.oldestEventAt} />}
        </Fact>
      </Panel>
      <Panel title="Outgoing heartbeat">
        <Fact label="State">
          <StateBadge {...HEARTBEAT_LOOKS[heartbeat.status]} />
        </Fact>
        <Fact label="Reason">{heartbeat.reason}</Fact>
        <Fact label="Last sent">{heartbeat.lastSentAt && <Time value={heartbeat.lastSentAt} />}</Fact>
        {heartbeat.status === 'off' && (
          <Fact label="To switch on">
            Set <code className="font-mono text-xs">TOCSIN_HEARTBEAT_URL</code> to an outside monitor, so that
            someone is told if Tocsin dies.
          </Fact>
        )}
      </Panel>
    </div>
  );
}
