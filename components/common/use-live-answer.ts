import { keepPreviousData, useIsFetching, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { ActionError } from '@/app/safe-action';

const TYPING_PAUSE_MS = 200;

export interface LiveAnswer<Data> extends Pick<UseQueryResult<Data>, 'data' | 'error' | 'refetch'> {
  /** `data` answers an earlier input. */
  isStale: boolean;
}

/**
 * Asks a server action about what is being typed; a null input asks nothing. Next runs actions one at
 * a time, so a new question waits for the last answer instead of queueing in front of Save.
 */
export function useLiveAnswer<Input, Data>(
  topic: string,
  action: (input: Input) => Promise<{ data?: Data; serverError?: ActionError }>,
  input: NoInfer<Input> | null,
): LiveAnswer<Data> {
  const typed = JSON.stringify(input);
  const [asked, setAsked] = useState(typed);
  const busy = useIsFetching({ queryKey: [topic] }) > 0;
  useEffect(() => {
    if (busy) return;
    const timer = setTimeout(() => setAsked(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, busy]);

  const { data, error, refetch, isPlaceholderData } = useQuery({
    queryKey: [topic, asked],
    queryFn: async () => {
      const answer = await action(JSON.parse(asked) as Input).catch(() => {
        throw new Error('Tocsin did not answer. Check your connection.');
      });
      if (answer.serverError) throw new Error(answer.serverError.message);
      return answer.data as Data;
    },
    enabled: asked !== 'null',
    placeholderData: keepPreviousData,
    retry: false,
    refetchOnWindowFocus: false,
    refetchInterval: false,
    // The key may hold a secret that was just typed.
    gcTime: 0,
  });
  if (input === null) return { data: undefined, error: null, refetch, isStale: false };
  return { data, error, refetch, isStale: isPlaceholderData || asked !== typed };
}
