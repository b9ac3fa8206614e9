import { alertmanager } from './alertmanager';
import { createAuto } from './auto';
import { azureDevops } from './azure-devops';
import { cloudwatch } from './cloudwatch';
import { custom } from './custom';
import { datadog } from './datadog';
import { github } from './github';
import { grafana } from './grafana';
import { kingfisher } from './kingfisher';
import { newRelic } from './new-relic';
import { opsgenie } from './opsgenie';
import { pagerduty } from './pagerduty';
import { sentry } from './sentry';
import { slack } from './slack';
import { tocsin } from './tocsin';
import { uptimeKuma } from './uptime-kuma';
import { zabbix } from './zabbix';
import type { SourceKind, SourceRequest } from './types';

/** In the order in which they are tried: formats with telling marks first, the loosest last. */
const FORMATS: readonly SourceKind[] = [
  cloudwatch,
  github,
  sentry,
  azureDevops,
  pagerduty,
  opsgenie,
  grafana,
  alertmanager,
  uptimeKuma,
  kingfisher,
  newRelic,
  datadog,
  zabbix,
  slack,
  tocsin,
];

export function detectKind(request: SourceRequest): SourceKind | undefined {
  return FORMATS.find((kind) => kind.detect(request));
}

/** In the order in which they are offered. */
export const SOURCE_KINDS: readonly SourceKind[] = [
  createAuto(detectKind),
  ...FORMATS.toSorted((a, b) => a.name.localeCompare(b.name, 'en')),
  custom,
];

export function findSourceKind(id: string): SourceKind | undefined {
  return SOURCE_KINDS.find((kind) => kind.id === id);
}
