import type { ReactNode } from 'react';
import { RankedBars } from '@/components/charts/ranked-bars';
import { formatCount, formatShare } from '@/components/charts/series';
import { withQuery } from '@/components/common/api';
import type { Overview, Trends } from '@/lib/overview/schema';
import { plural } from '@/lib/platform/text';
import { Figure, Figures, Nothing, Panel } from './parts';

export function WorkflowHealth({ trends, counts }: { trends: Trends } & Pick<Overview, 'counts'>): ReactNode {
  const { since } = trends;
  const { runs, succeeded, failed, mostFailing } = trends.workflows;
  return (
    <Panel title="Workflow health" className="lg:col-span-2">
      {runs + counts.blockedRuns === 0 ? (
        <Nothing>No workflow has run.</Nothing>
      ) : (
        <Figures>
          <Figure
            label="Success"
            value={succeeded + failed > 0 ? formatShare(succeeded, succeeded + failed) : null}
            href={withQuery('/runs', { status: 'succeeded,failed', since })}
          />
          <Figure label="Runs" value={formatCount(runs)} href={withQuery('/runs', { since })} />
          <Figure
            label="Failed"
            value={formatCount(failed)}
            href={withQuery('/runs', { status: 'failed', since })}
          />
          <Figure
            label="Waiting for a person"
            value={formatCount(counts.blockedRuns)}
            href="/runs?status=blocked"
          />
        </Figures>
      )}
      {mostFailing.length > 0 && (
        <RankedBars
          label="Most failing workflows"
          formatValue={(value) => `${formatCount(value)} failed`}
          rows={mostFailing.map(({ id, name, runs, failed }) => ({
            key: id,
            label: name,
            detail: plural(runs, 'run'),
            value: failed,
            href: withQuery('/runs', { workflowId: id, status: 'failed', since }),
          }))}
        />
      )}
    </Panel>
  );
}

export function AnalysisUse({ trends: { since, analyses } }: { trends: Trends }): ReactNode {
  const href = withQuery('/analysis', { since });
  return (
    <Panel title="Analysis">
      {analyses.runs === 0 ? (
        <Nothing>Nothing was analysed.</Nothing>
      ) : (
        <>
          <Figures>
            <Figure label="Analyses" value={formatCount(analyses.runs)} href={href} />
            <Figure
              label="Fell back to local"
              value={formatCount(analyses.fallbacks)}
              href={withQuery('/analysis', { since, fellBack: true })}
            />
          </Figures>
          <Figures>
            <Figure label="Tokens in" value={formatCount(analyses.inputTokens)} href={href} />
            <Figure label="Tokens out" value={formatCount(analyses.outputTokens)} href={href} />
          </Figures>
        </>
      )}
    </Panel>
  );
}
