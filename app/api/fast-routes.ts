import { GET as metrics } from '../metrics/route';
import { POST as opsgenieAlerts } from '../v2/alerts/route';
import { POST as pagerDutyEvents } from '../v2/enqueue/route';
import { GET as health } from './health/route';
import { POST as intake } from './intake/[token]/route';
import { POST as postEvents } from './v1/events/route';
import { POST as prometheusAlerts } from './v2/alerts/route';

/** Here so that a URL with a stray slash counts. Loaded on first use, as it brings every kind of monitor. */
async function heartbeat(request: Request): Promise<Response> {
  return (await import('./heartbeat/[token]/route')).POST(request);
}

/** Served by the web process ahead of Next, whose routing costs many times more than intake itself. */
export const fastRoutes: Record<string, (request: Request) => Promise<Response>> = {
  'GET /api/health': health,
  'GET /metrics': metrics,
  'POST /api/v1/events': postEvents,
  'GET /api/intake/*': intake,
  'POST /api/intake/*': intake,
  'PUT /api/intake/*': intake,
  'GET /api/heartbeat/*': heartbeat,
  'POST /api/heartbeat/*': heartbeat,
  'PUT /api/heartbeat/*': heartbeat,
  'POST /v2/enqueue': pagerDutyEvents,
  'POST /v2/alerts': opsgenieAlerts,
  'POST /api/v2/alerts': prometheusAlerts,
};
