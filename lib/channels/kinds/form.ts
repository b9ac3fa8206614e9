import { z } from 'zod';
import type { FormField } from './form-schema';

/** Filled by the helpers in `./settings`. A schema refined afterwards keeps its entry. */
export const fieldRegistry = z.registry<{ field: Omit<FormField, 'name'> }>();
export const formRegistry = z.registry<{ fields: FormField[] }>();

/** The fields of a schema made with `settingsObject`, in order. */
export function formFields(schema: z.ZodType): FormField[] {
  const form = formRegistry.get(schema);
  if (form) return form.fields as FormField[];
  if (schema instanceof z.ZodPipe) return formFields(schema.in as z.ZodType);
  throw new Error('A kind’s settings must be made with settingsObject.');
}

/** Refuses a field without metadata, since nothing would say whether it is a secret. */
export function formField(name: string, schema: z.ZodType): FormField {
  const entry = fieldRegistry.get(schema);
  if (entry) return { name, ...entry.field } as FormField;
  if (schema instanceof z.ZodPipe) return formField(name, schema.in as z.ZodType);
  throw new Error(`The setting ${name} must be made with a field helper.`);
}
