import { containsText } from '@/lib/platform/paging';
import type { Matcher } from '../kinds/types';
import { EVENT_SCOPE_LABELS, type ScopePart, scopeOfLabels } from '../schema';

/** SQL for one part of the scope of the event `e`, as `scopeOfLabels` reads it. Empty where it names none. */
export function scopeSql(part: ScopePart): string {
  return `coalesce(${EVENT_SCOPE_LABELS[part].map((name) => `nullif(e.labels->>'${name}', '')`).join(', ')}, '')`;
}

/** The scope of a result. */
export function scopeFields(labels: Record<string, string>): Record<ScopePart, string | null> {
  const { service = null, team = null, environment = null } = scopeOfLabels(labels);
  return { service, team, environment };
}

/** A `WHERE` clause and its values. */
export class Conditions {
  readonly values: unknown[] = [];
  private readonly clauses: string[] = [];

  /** `?` stands for the value. Without one, the clause is left out. */
  add(clause: string, value: unknown): this {
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return this;
    this.values.push(value);
    this.clauses.push(clause.replaceAll('?', () => `$${this.values.length}`));
    return this;
  }

  containing(column: string, text: string | undefined): this {
    return this.add(`${column} ILIKE ?`, text && `%${containsText(text).contains}%`);
  }

  inScope(matchers: Matcher[], columnOf = scopeSql): this {
    for (const { part, value, loose } of matchers)
      this.add(`${columnOf(part)} IN (?${loose ? `, ''` : ''})`, value);
    return this;
  }

  get sql(): string {
    return this.clauses.join(' AND ');
  }
}
