import { z } from 'zod';

const FIELD_TYPES = ['text', 'url', 'number', 'boolean', 'choice', 'list', 'objects'] as const;

/** The field applies only while its sibling `field` has one of `values`. */
const showWhenSchema = z.object({
  field: z.string(),
  values: z.array(z.union([z.string(), z.boolean()])).readonly(),
});

export type ShowWhen = z.infer<typeof showWhenSchema>;

const choiceSchema = z.object({
  value: z.string(),
  label: z.string(),
});

export const formFieldSchema = z
  .object({
    name: z.string().describe('Its key in `config`, or in a row.'),
    type: z.enum(FIELD_TYPES),
    label: z.string(),
    help: z.string().optional(),
    placeholder: z.string().optional(),
    secret: z
      .boolean()
      .describe('Masked in answers and kept out of records. For `objects`, see each of `fields`.'),
    required: z.boolean().describe('While it is shown.'),
    decidesHost: z.boolean().describe('Changing it, or a URL’s origin, needs the secrets again.'),
    advanced: z.boolean(),
    multiline: z.boolean(),
    default: z.union([z.string(), z.number(), z.boolean(), z.array(z.string())]).optional(),
    showWhen: showWhenSchema.optional(),
    choices: z.array(choiceSchema).optional(),
    min: z.number().optional().describe('A number’s range, or how many items a list takes.'),
    max: z.number().optional(),
    decimal: z.boolean().optional().describe('Whether a number may have a fraction.'),
    get fields(): z.ZodOptional<z.ZodArray<typeof formFieldSchema>> {
      return z.array(formFieldSchema).optional();
    },
    itemLabel: z.string().optional().describe('What one row is called: "header".'),
  })
  .meta({
    id: 'FormField',
    description:
      'One setting of a kind, as the form draws it. `list` holds strings; `objects` holds rows of `fields`.',
  });

export type FormField = z.infer<typeof formFieldSchema>;

/** `values` are those of the field's siblings, with defaults filled in. */
export function isShown({ showWhen }: Pick<FormField, 'showWhen'>, values: Record<string, unknown>): boolean {
  return !showWhen || showWhen.values.some((value) => value === values[showWhen.field]);
}
