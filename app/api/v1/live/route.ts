import { apiRoute } from '@/app/api/api-route';
import { authenticate } from '@/app/api/authenticate';
import { authorise } from '@/lib/access/context';
import { SECOND } from '@/lib/platform/clock';

// Short enough that proxies keep the connection open.
const KEEP_ALIVE_MS = 15 * SECOND;

const ACCESS_TOPICS = ['people', 'api-keys', '*'];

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
        // The stream ends when its key or session does. Without a workspace named, a session may fall back to another.
        const checkAccess = async (): Promise<void> => {
          const actor = await authenticate(context, request).catch(() => undefined);
          if (!stop || actor?.workspaceId === workspaceId) return;
          controller.close();
          stop();
        };
        const unsubscribe = context.live.subscribe(workspaceId, (topics) => {
          write(`data: ${JSON.stringify(topics)}`);
          if (topics.some((topic) => ACCESS_TOPICS.includes(topic))) void checkAccess();
        });
        const timer = setInterval(() => {
          write(':');
          void checkAccess();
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
