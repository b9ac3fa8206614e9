import type { Timetable } from '@/lib/workflows/schema';

/** The editor's ready choices, by their cron expression. */
export const USUAL_TIMETABLES: Record<string, string> = {
  '*/5 * * * *': 'Every 5 minutes',
  '0 * * * *': 'Every hour',
  '0 9 * * *': 'Every day at 09:00',
  '0 9 * * MON-FRI': 'Monday to Friday at 09:00',
  '0 9 * * MON': 'Every Monday at 09:00',
  '0 9 1 * *': 'The first of the month at 09:00',
};

function describeDaily(cron: string): string | undefined {
  const [, minute, hour, days] = /^(\d\d?) (\d\d?) \* \* (\*|MON-FRI|1-5)$/i.exec(cron) ?? [];
  if (!minute || !hour) return undefined;
  return `${days === '*' ? 'Every day' : 'Monday to Friday'} at ${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`;
}

export function describeTimetable({ cron, timeZone }: Timetable): string {
  return `${USUAL_TIMETABLES[cron] ?? describeDaily(cron) ?? cron} (${timeZone})`;
}
