import { z } from 'zod';

/** A field for a whole number, as people type one. Empty stands for null. */
export function numberText(schema: z.ZodType<number | null, number | null>): z.ZodType<string, string> {
  return z.string().superRefine((text, context) => {
    const issue = schema.safeParse(numberIn(text)).error?.issues[0];
    if (issue) context.addIssue(issue.message);
  });
}

export function numberIn(text: string): number | null {
  const plain = text.trim().replace(/(?<=\d)[,\s](?=\d{3}\b)/g, '');
  if (plain === '') return null;
  return /^-?\d+$/.test(plain) ? Number(plain) : NaN;
}
