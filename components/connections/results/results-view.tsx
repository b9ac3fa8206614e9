import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { Capability, Item, ProviderReport, QueryResults } from '@/lib/connections/schema';
import { CAPABILITY_WORDS } from '../capabilities';
import { LogLines } from './log-lines';
import { MetricCharts } from './metric-charts';
import { ResultList, type ResultRow } from './result-list';
import { type Listed, SUMMARIES } from './summaries';

export function rowsOf<Of extends Listed>(capability: Of, data: QueryResults<Of>['data']): ResultRow[] {
  return data.map((item) => {
    const summary = SUMMARIES[capability](item as Item<Of>);
    return { ...summary, url: item.url, details: [...summary.details, item.provider.name] };
  });
}

interface ResultsViewProps {
  capability: Capability;
  data: QueryResults<Capability>['data'];
  /** Scrolls within a part of a page. */
  compact?: boolean;
}

export function ResultsView({ capability, data, compact }: ResultsViewProps): ReactNode {
  const className = compact ? 'max-h-72' : undefined;
  if (data.length === 0) return null;
  if (capability === 'metrics') return <MetricCharts data={data as QueryResults<'metrics'>['data']} />;
  if (capability === 'logs')
    return <LogLines data={data as QueryResults<'logs'>['data']} className={className} />;
  const rows = rowsOf(capability, data as QueryResults<Listed>['data']);
  return <ResultList label={CAPABILITY_WORDS[capability]} rows={rows} className={className} />;
}

interface ProviderNotesProps {
  providers: ProviderReport[];
  /** Said when they all answered, with nothing. */
  empty?: string | false;
  isRetrying: boolean;
  onRetry(): unknown;
}

export function ProviderNotes({ providers, empty, isRetrying, onRetry }: ProviderNotesProps): ReactNode {
  const failed = providers.filter(({ error }) => error);
  const notes = new Set(
    providers.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`)),
  );
  if (empty && failed.length === 0 && notes.size === 0) notes.add(empty);
  return (
    <>
      {failed.map(({ id, name, error }) => (
        <Alert key={id} variant="warning">
          <CircleAlert />
          <AlertTitle>{name} gave no results</AlertTitle>
          <AlertDescription>
            {error}
            <Button variant="outline" size="sm" pending={isRetrying} onClick={() => onRetry()}>
              Try again
            </Button>
          </AlertDescription>
        </Alert>
      ))}
      {[...notes].map((note) => (
        <p
          key={note}
          className="rounded-lg border border-dashed px-3 py-2.5 text-[13px] wrap-anywhere text-muted-foreground"
        >
          {note}
        </p>
      ))}
    </>
  );
}
