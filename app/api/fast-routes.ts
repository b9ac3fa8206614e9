import { GET as health } from './health/route';
import { POST as intake } from './intake/[token]/route';
import { POST as postEvents } from './v1/events/route';

/** Served by the web process ahead of Next, whose routing costs many times more than intake itself. */
export const fastRoutes: Record<string, (request: Request) => Promise<Response>> = {
  'GET /api/health': health,
  'POST /api/v1/events': postEvents,
  'GET /api/intake/*': intake,
  'POST /api/intake/*': intake,
  'PUT /api/intake/*': intake,
};
