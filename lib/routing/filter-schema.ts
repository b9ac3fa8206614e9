import { RE2JS } from 're2js';
import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';
import { messageOf } from '@/lib/platform/errors';
import { choiceSchema, textSchema } from '@/lib/platform/schema-parts';

export const LABEL_OPERATORS = ['=', '!=', '=~', '!~'] as const;

const labelMatcherSchema = z
  .strictObject({
    name: textSchema(200).min(1, 'Required'),
    op: choiceSchema(LABEL_OPERATORS),
    value: textSchema(500),
  })
  .superRefine(({ op, value }, context) => {
    if (!op.endsWith('~')) return;
    try {
      RE2JS.compile(value);
    } catch (error) {
      context.addIssue({
        code: 'custom',
        path: ['value'],
        message: `Not an RE2 regular expression: ${messageOf(error)}`,
      });
    }
  });

/** An event passes when it meets every part that is given. */
export const filterSchema = z.strictObject({
  minSeverity: choiceSchema(SEVERITIES).optional(),
  types: z.array(textSchema(200).min(1, 'Required')).max(50).optional(),
  labels: z.array(labelMatcherSchema).max(50).optional(),
});

export type LabelMatcher = z.output<typeof labelMatcherSchema>;
export type Filter = z.output<typeof filterSchema>;
