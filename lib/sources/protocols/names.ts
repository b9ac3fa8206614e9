/** By the `format` under which the request log has them. */
export const PROTOCOL_NAMES = {
  'pagerduty-events': 'PagerDuty Events API',
  'opsgenie-api': 'Opsgenie Alert API',
  prometheus: 'Prometheus',
};

export type Protocol = keyof typeof PROTOCOL_NAMES;

export function isProtocol(format: string | null): format is Protocol {
  return format !== null && Object.hasOwn(PROTOCOL_NAMES, format);
}
