import type { ReactNode } from 'react';
import { formatCount, formatMoney } from '@/components/charts/series';
import { withQuery } from '@/components/common/api';
import type { Trends } from '@/lib/overview/schema';
import { Figure, Figures, Nothing, Panel } from './parts';

const LABELS: Record<string, { cost: string; deliveries: string; units?: string }> = {
  sms: { cost: 'SMS cost', deliveries: 'Messages', units: 'Segments' },
  voice: { cost: 'Call cost', deliveries: 'Calls' },
};

export function CostPanel({ trends: { since, costs } }: { trends: Trends }): ReactNode {
  return (
    <Panel title="SMS and calls" aside={costs.length > 0 && 'At your channels’ prices'}>
      {costs.length === 0 && <Nothing>Nothing was sent that a provider charges for.</Nothing>}
      {costs.map(({ channelKind, cost, deliveries, units }) => {
        const labels = LABELS[channelKind] ?? { cost: `Cost of ${channelKind}`, deliveries: 'Messages' };
        const href = withQuery('/deliveries', { channelKind, billed: true, since });
        return (
          <Figures key={channelKind}>
            <Figure label={labels.cost} value={formatMoney(cost)} href={href} />
            <Figure label={labels.deliveries} value={formatCount(deliveries)} href={href} />
            {labels.units && <Figure label={labels.units} value={formatCount(units)} href={href} />}
          </Figures>
        );
      })}
    </Panel>
  );
}
