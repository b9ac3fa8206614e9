import { apiRoute } from '@/app/api/api-route';
import { authenticate } from '@/app/api/authenticate';
import { authorise } from '@/lib/access/context';
import { SECOND } from '@/lib/platform/clock';

// Short enough that proxies keep the connection open.
const KEEP_ALIVE_MS = 15 * SECOND;

const headers = {
  'content-type': 'text/event-stream',
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
};

export const GET = apiRoute(
  {
    summary: 'Follow changes',
    description: 'Server-sent events, each a JSON array of the resources that have changed.',
    role: 'viewer',
    answer: 'text/event-stream',
  },
  ({ context, request }) => {
    const workspaceId = authorise(context, 'viewer');
    let stop: (() => void) | undefined;
    const stream = new ReadableStream<Uint8Array>({
      start(controller) {
        const write = (text: string): void => controller.enqueue(Buffer.from(`${text}\n\n`));
        const unsubscribe = context.live.subscribe(workspaceId, (topics) =>
          write(`data: ${JSON.stringify(topics)}`),
        );
        const timer = setInterval(() => {
          write(':');
          // The stream ends when its key or session does.
          authenticate(context, request).catch(() => {
            if (stop) controller.close();
            stop?.();
          });
        }, KEEP_ALIVE_MS);
        stop = () => {
          stop = undefined;
          unsubscribe();
          clearInterval(timer);
        };
        write('retry: 2000');
      },
      cancel: () => stop?.(),
    });
    return new Response(stream, { headers });
  },
);
