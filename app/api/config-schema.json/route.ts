import { json } from '@/app/api/api-route';
import { configJsonSchema } from '@/lib/config-file/json-schema';

/** Needs no key: editors fetch it, and it says nothing of any workspace. */
export function GET(): Response {
  return json(configJsonSchema());
}
