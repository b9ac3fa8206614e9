'use client';

import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Hourglass, Info, Lock } from 'lucide-react';
import Link from 'next/link';
import { useQueryState } from 'nuqs';
import { type ReactNode, useState } from 'react';
import { RoleGate } from '@/components/common/actor';
import { fetchApi, useApi } from '@/components/common/api';
import { Field } from '@/components/common/form-field';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { idParam } from '@/components/common/url-params';
import { Alert, AlertDescription } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { NativeSelect } from '@/components/ui/native-select';
import type { Page } from '@/lib/platform/paging';
import type { RequestSummary, RequestView } from '@/lib/sources/request-schema';
import type { SourceView } from '@/lib/sources/schema';
import { REQUEST_LOOKS } from '../looks';
import { useKindName, useSource } from '../queries';
import { MappingEditor } from './mapping-editor';

function describeChoice({ receivedAt, outcome, events: [first] }: RequestSummary): string {
  const time = new Date(receivedAt).toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'medium' });
  return `${time} · ${first?.title ?? REQUEST_LOOKS[outcome].label}`;
}

function WithRequest({ source, requests }: { source: SourceView; requests: RequestSummary[] }): ReactNode {
  const [chosenId, choose] = useQueryState('request', idParam);
  // Fixed, so that a new arrival does not replace the request that is being worked on.
  const [firstId] = useState((requests.find(({ outcome }) => outcome === 'unreadable') ?? requests[0])?.id);
  const id = chosenId ?? firstId;
  // Under a topic of its own and never fetched again: a busy source soon drops the request from its log.
  const request = useQuery({
    queryKey: ['captured-request', id],
    queryFn: () => (id ? fetchApi<RequestView>(`/sources/${source.id}/requests/${id}`) : null),
    placeholderData: keepPreviousData,
    staleTime: 'static',
  });
  const draw = (shown: RequestView | null): ReactNode => {
    const choices = !shown || requests.some((each) => each.id === shown.id) ? requests : [...requests, shown];
    return (
      <MappingEditor source={source} request={shown ?? undefined}>
        <Field label="Captured request">
          {(control) => (
            <NativeSelect {...control} value={id ?? ''} onChange={({ target }) => void choose(target.value)}>
              {!id && <option value="">{choices.length > 0 ? 'Choose one' : 'None has come lately'}</option>}
              {choices.map((choice) => (
                <option key={choice.id} value={choice.id}>
                  {describeChoice(choice)}
                </option>
              ))}
            </NativeSelect>
          )}
        </Field>
      </MappingEditor>
    );
  };
  return <QueryState query={request}>{draw}</QueryState>;
}

function Mapping({ source }: { source: SourceView }): ReactNode {
  const kindName = useKindName();
  const requests = useApi<Page<RequestSummary>>(`/sources/${source.id}/requests`, {
    outcome: ['unreadable', 'accepted', 'ignored'],
  });
  const draw = ({ data }: Page<RequestSummary>): ReactNode => {
    const captured = data.filter(({ bodyBytes }) => bodyBytes > 0);
    if (captured.length > 0 || source.mapping) return <WithRequest source={source} requests={captured} />;
    return (
      <EmptyState
        icon={Hourglass}
        title="Waiting for a request"
        description="Have the tool send one to this source’s address. It appears here, and you pick the fields from it."
      >
        <Button asChild variant="outline">
          <Link href={`/sources/${source.id}?tab=setup`}>View the set-up</Link>
        </Button>
      </EmptyState>
    );
  };
  return (
    <>
      {source.kind !== 'custom' && (
        <Alert variant="info">
          <Info />
          <AlertDescription>
            Saving changes this source’s kind from “{kindName(source.kind)}” to “{kindName('custom')}”. Every
            request to it is then read by this mapping.
          </AlertDescription>
        </Alert>
      )}
      <QueryState query={requests}>{draw}</QueryState>
    </>
  );
}

export function MappingPage({ id }: { id: string }): ReactNode {
  const source = useSource(id);
  return (
    <>
      <PageHeader
        title="Mapping"
        description="How this source’s JSON becomes events."
        back={{ href: `/sources/${id}`, label: source.data?.name ?? 'Source' }}
      />
      <RoleGate
        needs="admin"
        fallback={<EmptyState icon={Lock} title="Only an admin can change a mapping" />}
      >
        <QueryState query={source}>{(loaded) => <Mapping source={loaded} />}</QueryState>
      </RoleGate>
    </>
  );
}
