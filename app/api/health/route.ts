import { json } from '@/app/api/api-route';
import { checkHealth } from '@/lib/platform/health';
import { currentRuntime } from '@/lib/platform/runtime';

export async function GET(): Promise<Response> {
  const health = await checkHealth(currentRuntime());
  return json(health, health.ok ? 200 : 503);
}
