import type { RequestListener } from 'node:http';
import { basePathOf } from '@/lib/platform/base-path';
import type { Settings } from '@/lib/platform/settings';
import { underBasePath } from './base-path';
import { withBrowserHeaders } from './browser-headers';
import { namingClient } from './name-client';

/** What happens to every request before any route sees it. */
export function behindFrontDoor(settings: Settings, routes: RequestListener): RequestListener {
  const atRoot = underBasePath(basePathOf(settings.publicUrl), routes);
  return namingClient(settings, withBrowserHeaders(settings, atRoot));
}
