import { readSettings, type Settings } from '@/lib/platform/settings';
import type { Terminal } from './terminal';

const ABOUT_THE_NETWORK = /^(HTTPS_PROXY|NO_PROXY|TOCSIN_ALLOW_PRIVATE_NETWORKS|TOCSIN_BASE_URL_\w+)$/i;

/** Reads only what reaching out needs, as a CI job's `DATABASE_URL` is about something else. */
export function networkSettings(env: Terminal['env'], more: Terminal['env'] = {}): Settings {
  const wanted = Object.entries(env).filter(([name]) => ABOUT_THE_NETWORK.test(name));
  return readSettings({ ...Object.fromEntries(wanted), ...more });
}
