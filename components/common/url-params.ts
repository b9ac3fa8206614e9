import {
  createParser,
  parseAsArrayOf,
  parseAsString,
  parseAsStringLiteral,
  type SingleParserBuilder,
} from 'nuqs';
import { idSchema, instantSchema } from '@/lib/platform/schema-parts';

// Parsers for nuqs's `useQueryStates`. A value that makes no sense falls back to no filter.
export const searchParam = parseAsString.withDefault('');
export const idParam = createParser({
  parse: (text) => idSchema.safeParse(text).data ?? null,
  serialize: String,
});
export const instantParam = createParser({
  parse: (text) => instantSchema.safeParse(text).data?.toISOString() ?? null,
  serialize: String,
});
export const flagParam = parseAsStringLiteral(['true', 'false']);

export function choicesParam<const Choice extends string>(
  choices: readonly Choice[],
): ReturnType<SingleParserBuilder<Choice[]>['withDefault']> {
  return parseAsArrayOf(parseAsStringLiteral(choices)).withDefault([]);
}

export function hasFilters(filters: Record<string, string | string[] | null>): boolean {
  return Object.values(filters).some((value) => value?.length);
}
