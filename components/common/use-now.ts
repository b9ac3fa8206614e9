import { useEffect, useState } from 'react';
import { SECOND } from '@/lib/platform/clock';

/** Also moves on when `data` changes, so that an override that has just been ended is not drawn as under way. */
export function useNow(data: unknown): Date {
  const [now, setNow] = useState(() => new Date());
  useEffect(() => {
    const tick = (): void => setNow(new Date());
    const [first, rest] = [setTimeout(tick), setInterval(tick, 10 * SECOND)];
    return () => {
      clearTimeout(first);
      clearInterval(rest);
    };
  }, [data]);
  return now;
}
