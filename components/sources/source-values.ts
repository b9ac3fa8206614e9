import { z } from 'zod';
import { nameSchema } from '@/lib/platform/schema-parts';
import { verificationSchema } from '@/lib/sources/kinds/verification-schema';
import { labelNameSchema, labelValueSchema, type SourceSettings } from '@/lib/sources/schema';

export const labelRowsSchema = z
  .array(z.object({ name: labelNameSchema, value: labelValueSchema }))
  .superRefine((rows, context) => {
    for (const [index, { name }] of rows.entries()) {
      if (rows.findIndex((row) => row.name === name) < index)
        context.addIssue({ code: 'custom', path: [index, 'name'], message: 'Given twice' });
    }
  });

export const sourceValuesSchema = z.object({
  name: nameSchema,
  kind: z.string(),
  labels: labelRowsSchema,
  verification: verificationSchema,
});
export type SourceValues = z.infer<typeof sourceValuesSchema>;

export type EditedSource = Pick<SourceSettings, keyof SourceValues>;

export function toSourceValues({ name, kind, labels, verification }: EditedSource): SourceValues {
  return {
    name,
    kind,
    labels: Object.entries(labels).map(([name, value]) => ({ name, value })),
    verification: { secret: '', header: '', timestampHeader: '', topicArn: '', ...verification },
  };
}

export function toEditedSource({ labels, ...rest }: SourceValues): EditedSource {
  return { ...rest, labels: Object.fromEntries(labels.map(({ name, value }) => [name, value])) };
}
