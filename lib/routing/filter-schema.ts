import { RE2JS } from 're2js';
import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';
import { messageOf } from '@/lib/platform/errors';
import { choiceSchema, textSchema } from '@/lib/platform/schema-parts';
import { timeOfDaySchema, timeZoneSchema, weeklyHoursSchema } from '@/lib/platform/weekly-hours';

export const LABEL_OPERATORS = ['=', '!=', '=~', '!~'] as const;

/** Matching costs a pattern's size for each character of a label, and `(.?){1000}` has a size of 4,000. */
const MOST_PATTERN_SIZE = 1500;
const TOO_LARGE = `A filter’s patterns may have ${MOST_PATTERN_SIZE.toLocaleString('en')} steps in all, where x{100} counts as 100. Use * or + in place of large counts`;

const labelMatcherSchema = z.strictObject({
  name: textSchema(200).min(1, 'Required'),
  op: choiceSchema(LABEL_OPERATORS).describe('`=~` and `!~` take an RE2 expression.'),
  value: textSchema(500),
});

function checkPatterns(matchers: LabelMatcher[], context: z.RefinementCtx): void {
  let size = 0;
  for (const [index, { op, value }] of matchers.entries()) {
    if (!op.endsWith('~')) continue;
    const refuse = (message: string): void =>
      context.addIssue({ code: 'custom', path: [index, 'value'], message });
    // Its length counts too, and first, since compiling is work as well.
    size += value.length;
    try {
      if (size <= MOST_PATTERN_SIZE) size += Math.max(0, RE2JS.compile(value).programSize() - value.length);
    } catch (error) {
      refuse(`Not an RE2 regular expression: ${messageOf(error)}`);
    }
    if (size > MOST_PATTERN_SIZE) return refuse(TOO_LARGE);
  }
}

export const WINDOW_KINDS = ['always', 'business-hours', 'after-hours', 'custom'] as const;

const windowSchema = z
  .strictObject({
    kind: choiceSchema(WINDOW_KINDS),
    timeZone: timeZoneSchema.default('UTC'),
    days: weeklyHoursSchema.shape.days.unwrap().optional(),
    from: timeOfDaySchema.optional(),
    to: timeOfDaySchema.optional(),
    outside: choiceSchema(['skip', 'hold'])
      .default('skip')
      .describe('What a channel or a policy does outside the window.'),
  })
  .superRefine((window, context) => {
    for (const name of ['from', 'to'] as const) {
      if (window.kind === 'custom' && !window[name])
        context.addIssue({ code: 'custom', path: [name], message: 'Required' });
    }
  })
  .describe(
    'Business hours are Monday to Friday, 09:00 to 17:00, unless `days`, `from` or `to` say otherwise.',
  );

export const filterSchema = z
  .strictObject({
    minSeverity: choiceSchema(SEVERITIES).optional(),
    types: z
      .array(textSchema(200).min(1, 'Required'))
      .max(50)
      .optional()
      .describe('Globs, such as `deploy.*`.'),
    labels: z.array(labelMatcherSchema).max(50).superRefine(checkPatterns).optional(),
    window: windowSchema.optional(),
  })
  .meta({
    id: 'Filter',
    description: 'An event passes when it meets every part that is given. `{}` passes all.',
  });

export type LabelMatcher = z.output<typeof labelMatcherSchema>;
export type TimeWindow = z.output<typeof windowSchema>;
export type Filter = z.output<typeof filterSchema>;
