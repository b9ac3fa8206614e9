import type { Severity } from '@/lib/events/severity';
import { describeDuration } from '@/lib/platform/text';
import { METHOD_LABELS, type MethodKind, type PersonalRule } from './types';

export const SEVERITY_RANGES: Record<Severity, string> = {
  info: 'any severity',
  warning: 'warning or critical',
  critical: 'critical',
};

/** "SMS after 1 min for critical". */
export function describeRule({ method, delaySeconds, minSeverity }: PersonalRule): string {
  const when = delaySeconds > 0 ? `after ${describeDuration(delaySeconds * 1000)}` : 'at once';
  return `${METHOD_LABELS[method]} ${when} for ${SEVERITY_RANGES[minSeverity]}`;
}

const CARRIERS: Record<MethodKind, string> = {
  email: 'an Email or Amazon SES channel',
  sms: 'an SMS channel',
  voice: 'a Phone call channel',
  slack: 'a Slack app channel',
  telegram: 'a Telegram channel',
  ntfy: 'an ntfy channel',
};

/** Why no channel carries a contact method, and what to do. */
export function describeMissingCarrier({
  kind,
  channelId,
}: {
  kind: MethodKind;
  channelId: string | null;
}): string {
  return channelId
    ? 'The channel chosen for this contact method is switched off or gone. Switch it on, or choose another.'
    : `No channel can carry this contact method. Add ${CARRIERS[kind]}, or switch one on.`;
}
