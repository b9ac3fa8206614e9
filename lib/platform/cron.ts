import { Cron } from 'croner';
import type { z } from 'zod';
import { messageOf } from './errors';
import { textSchema } from './schema-parts';

const FIELDS = ['minute', 'hour', 'day of the month', 'month', 'day of the week'];
const RANGES = ['0 to 59', '0 to 23', '1 to 31', '1 to 12 or JAN to DEC', '0 to 7 or SUN to SAT'];
const NICKNAMES = ['@hourly', '@daily', '@midnight', '@weekly', '@monthly', '@yearly', '@annually'];

/** The first time after `after` that the expression names on that zone's clocks. Null if there is none. */
export function nextOccurrence(expression: string, timeZone: string, after: Date): Date | null {
  return new Cron(expression, { timezone: timeZone, mode: '5-part', sloppyRanges: true }).nextRun(after);
}

function parseFault(expression: string): string | undefined {
  try {
    // Croner takes a text with a colon for a single date.
    if (expression.includes(':')) return 'A colon has no place in a cron expression';
    return nextOccurrence(expression, 'UTC', new Date(0)) ? undefined : 'This date never comes';
  } catch (error) {
    return messageOf(error).replace(/^CronPattern: /, '');
  }
}

function cronFault(expression: string): string | undefined {
  if (expression.startsWith('@'))
    return NICKNAMES.includes(expression) ? undefined : `Must be one of ${NICKNAMES.join(', ')}`;
  const parts = expression.split(' ');
  if (parts.length !== FIELDS.length)
    return `Must have five fields (${FIELDS.join(', ')}), such as 30 2 * * MON-FRI`;
  const alone = (index: number): string => parts.map((part, at) => (at === index ? part : '*')).join(' ');
  const bad = parts.findIndex((_, index) => parseFault(alone(index)));
  return bad < 0
    ? parseFault(expression)
    : `“${parts[bad]}” is not a valid ${FIELDS[bad]}: use ${RANGES[bad]}, with * , - or /`;
}

/** Five fields as in crontab, or a nickname such as `@daily`. */
export const cronSchema: z.ZodString = textSchema(200)
  .overwrite((text) => (text.startsWith('@') ? text.toLowerCase() : text.replace(/\s+/g, ' ')))
  .superRefine((expression, context) => {
    const message = cronFault(expression);
    if (message) context.addIssue({ code: 'custom', message });
  });
