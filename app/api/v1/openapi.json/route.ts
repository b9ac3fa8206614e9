import { json } from '@/app/api/api-route';
import document from '@/app/api/openapi.json';
import { currentRuntime } from '@/lib/platform/runtime';

/** Needs no key, as it says nothing of this installation but its address. */
export function GET(): Response {
  return json({ ...document, servers: [{ url: currentRuntime().settings.publicUrl }] });
}
