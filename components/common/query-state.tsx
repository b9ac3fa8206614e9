'use client';

import { CircleAlert, type LucideIcon, SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Skeleton } from '@/components/ui/skeleton';
import { ApiError } from './api';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  description?: ReactNode;
  /** The way forward, such as a button that creates the first one. */
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, description, children }: EmptyStateProps): ReactNode {
  return (
    <div className="flex flex-col items-center gap-1 rounded-lg border border-dashed px-6 py-10 text-center">
      <Icon className="mb-2 size-9 rounded-lg border bg-muted p-2 text-muted-foreground" />
      <p className="font-medium">{title}</p>
      {description && (
        <p className="max-w-md text-[13px] text-balance text-muted-foreground">{description}</p>
      )}
      {children && <div className="mt-3 flex gap-2 empty:hidden">{children}</div>}
    </div>
  );
}

export function NoMatchState({ noun, onClear }: { noun: string; onClear(): void }): ReactNode {
  return (
    <EmptyState icon={SearchX} title={`No ${noun} match these filters`}>
      <Button variant="outline" onClick={onClear}>
        Clear filters
      </Button>
    </EmptyState>
  );
}

export function LoadingState({ rows = 4 }: { rows?: number }): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="flex flex-col gap-2">
      {Array.from({ length: rows }, (_, row) => (
        <Skeleton key={row} className="h-9" />
      ))}
    </div>
  );
}

interface Query<Data> {
  data: Data | undefined;
  error: Error | null;
  refetch(): unknown;
}

function ErrorState({ query: { data, error, refetch } }: { query: Query<unknown> }): ReactNode {
  if (!error) return null;
  if (error instanceof ApiError && error.status === 404)
    return <EmptyState icon={SearchX} title="Not found" description={error.message} />;
  return (
    <Alert role="alert" variant={data === undefined ? 'critical' : 'warning'}>
      <CircleAlert />
      <AlertTitle>{data === undefined ? 'This could not be loaded' : 'This may be out of date'}</AlertTitle>
      <AlertDescription>
        {error.message}
        <Button variant="outline" size="sm" onClick={() => refetch()}>
          Try again
        </Button>
      </AlertDescription>
    </Alert>
  );
}

/** Draws loading and failure for `useApi` or `useApiPages`. A failed refresh keeps the last data, and says so. */
export function QueryState<Data>({
  query,
  loading = <LoadingState />,
  children,
}: {
  query: Query<Data>;
  loading?: ReactNode;
  children(data: Data): ReactNode;
}): ReactNode {
  if (query.data === undefined) return query.error ? <ErrorState query={query} /> : loading;
  return (
    <>
      <ErrorState query={query} />
      {children(query.data)}
    </>
  );
}
