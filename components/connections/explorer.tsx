'use client';

import { useInfiniteQuery } from '@tanstack/react-query';
import { Plug } from 'lucide-react';
import Link from 'next/link';
import { useQueryStates } from 'nuqs';
import { type ReactNode, useMemo, useState } from 'react';
import { discoverMetricsAction, queryCapabilityAction } from '@/app/(console)/connections/actions';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Button } from '@/components/ui/button';
import type { Capability, MetricDescriptor, QueryResults, Results } from '@/lib/connections/schema';
import { useProviders } from './capabilities';
import { isDiscovery, type Question, QUESTION_PARAMS, toQuery } from './question';
import { QuestionForm } from './question-form';
import { ResultList } from './results/result-list';
import { ProviderNotes, ResultsView } from './results/results-view';

async function fetchPage(question: Question, cursor?: string): Promise<Results<object>> {
  const query = { ...toQuery(question), cursor };
  const { data, serverError } = await (isDiscovery(question)
    ? discoverMetricsAction(query)
    : queryCapabilityAction({ capability: question.capability, query }));
  if (!data) throw new Error(serverError?.message);
  return data;
}

function Answers({
  question,
  run,
  onAsk,
}: {
  question: Question;
  run: number;
  onAsk(change: Partial<Question>): void;
}): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ['explore', question, run],
    queryFn: ({ pageParam }) => fetchPage(question, pageParam || undefined),
    initialPageParam: '',
    getNextPageParam: (page) => page.nextCursor,
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });
  const data = useMemo(() => query.data?.pages.flatMap((page) => page.data) ?? [], [query.data]);
  const names =
    isDiscovery(question) &&
    (data as Results<MetricDescriptor>['data']).map(({ name, type, help, url }) => ({
      title: name,
      url,
      details: [type, help],
      onChoose: () => onAsk({ metric: name, rate: type === 'counter' ? 'true' : '' }),
    }));
  const nothing = query.hasNextPage ? 'Nothing was found so far.' : 'Nothing was found.';
  return (
    <div className="flex flex-col gap-2">
      <QueryState query={query}>
        {({ pages }) => (
          <>
            <ProviderNotes
              providers={pages.flatMap((page) => page.providers)}
              empty={data.length === 0 && nothing}
              isRetrying={query.isFetching}
              onRetry={query.refetch}
            />
            {names ? (
              names.length > 0 && <ResultList label="Metrics" rows={names} />
            ) : (
              <ResultsView capability={question.capability} data={data as QueryResults<Capability>['data']} />
            )}
            {query.hasNextPage && (
              <Button
                variant="outline"
                pending={query.isFetchingNextPage}
                onClick={() => query.fetchNextPage()}
              >
                Load more
              </Button>
            )}
          </>
        )}
      </QueryState>
    </div>
  );
}

export function Explorer(): ReactNode {
  const [question, setQuestion] = useQueryStates(QUESTION_PARAMS, { history: 'push' });
  const providers = useProviders(question.capability);
  // Counted, so that asking the same again starts anew.
  const [runs, setRuns] = useState(0);
  const ask = (change: Partial<Question>): void => {
    const isSame = Object.entries(change).every(
      ([name, value]) => question[name as keyof Question] === value,
    );
    if (isSame) setRuns(runs + 1);
    else void setQuestion(change);
  };
  return (
    <>
      <PageHeader title="Explore" description="One question to every provider. The answers are not stored." />
      <QuestionForm question={question} onAsk={ask} />
      {providers?.length === 0 ? (
        <EmptyState icon={Plug} title={`No connection provides ${question.capability}`}>
          <Button variant="outline" asChild>
            <Link href="/connections">Go to connections</Link>
          </Button>
        </EmptyState>
      ) : (
        providers && <Answers question={question} run={runs} onAsk={ask} />
      )}
    </>
  );
}
