import { z } from 'zod';
import { isId } from './ids';
import { describeDuration, storableText } from './text';

export const idSchema = z.string().trim().toLowerCase().refine(isId, 'Not an id').meta({ format: 'uuid' });

export function textSchema(maxLength: number): z.ZodString {
  // Without `abort`, any pattern added to this would still be run over megabytes of text.
  return z
    .string()
    .trim()
    .max(maxLength, { error: `At most ${maxLength} characters`, abort: true })
    .overwrite(storableText);
}

export const nameSchema = textSchema(100).min(1, 'Required');

export const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .regex(z.regexes.html5Email, 'Not an email address');

/** One of `choices`, in any letter case and with stray spaces. */
export function choiceSchema<const Choice extends string>(
  choices: readonly [Choice, ...Choice[]],
): z.ZodType<Choice, Choice> {
  const exact = z.enum(choices, { error: `Must be one of ${choices.join(', ')}` });
  const tidy = (value: Choice): unknown => (typeof value === 'string' ? value.trim().toLowerCase() : value);
  return z.preprocess(tidy, exact) as z.ZodType<Choice, Choice>;
}

/** A query parameter that holds one choice or several, separated by commas. */
export function choiceListSchema<const Choice extends string>(
  choices: readonly [Choice, ...Choice[]],
): z.ZodType<Choice[]> {
  const split = (value: unknown): unknown => (typeof value === 'string' ? value.split(',') : value);
  return z.preprocess(split, z.array(choiceSchema(choices)));
}

/** A query parameter that is `true` or `false`. */
export const flagSchema = z.union([z.boolean(), z.stringbool()], { error: 'Must be true or false' });

export function secondsSchema(least: number, most: number): z.ZodInt {
  return z
    .int('Must be a whole number of seconds')
    .min(least, `At least ${describeDuration(least * 1000)}`)
    .max(most, `At most ${describeDuration(most * 1000)}`);
}

/** A time as an answer gives it. `instantSchema` reads one. */
export const timestampSchema = z.iso.datetime();

/** With these, a piece of configuration's settings become what the API shows. */
export const savedFields = { id: idSchema, createdAt: timestampSchema, updatedAt: timestampSchema };

export const instantSchema = z.iso
  .datetime({ offset: true, error: 'Must be an ISO 8601 time with a zone, such as 2027-03-09T15:00:00Z' })
  .transform((text) => new Date(text));
