import { AppError, type FieldError } from '@/lib/platform/errors';
import { plural } from '@/lib/platform/text';
import { joinPath, splitPath } from './paths';

export interface Position {
  line: number;
  column: number;
}

const MOST_LISTED = 200;
const MOST_IN_DETAIL = 10;

/** All that is wrong with a file, each with its place. */
export class Problems {
  private readonly found: Required<FieldError>[] = [];
  private readonly positions = new Map<string, Position>();
  private readonly explained = new Set<string>();
  private readonly faulty = new Set<string>();

  locate(path: string, position: Position): void {
    this.positions.set(path, position);
  }

  /** What is missing is reported at what should hold it. */
  positionOf(path: string): Position {
    const known = this.positions.get(path);
    if (known || !path) return known ?? { line: 1, column: 1 };
    return this.positionOf(joinPath(...splitPath(path).slice(0, -1)));
  }

  /** Keeps the first thing wrong with a field, as the rest follows from it. */
  add(field: string, message: string, position = this.positionOf(field)): void {
    if (field && this.explained.has(field)) return;
    this.explain(field);
    this.found.push({ field, message, ...position });
  }

  /** For a field whose fault another problem already tells of. */
  explain(field: string): void {
    this.explained.add(field);
    splitPath(field).forEach((_, index, keys) => this.faulty.add(joinPath(...keys.slice(0, index + 1))));
  }

  anyWithin(path: string): boolean {
    return this.faulty.has(path);
  }

  throwIfAny(): void {
    if (this.found.length === 0) return;
    const sorted = this.found.toSorted((a, b) => a.line - b.line || a.column - b.column);
    const lines = sorted.slice(0, MOST_IN_DETAIL).map(({ line, message }) => `line ${line}: ${message}`);
    const detail = `Nothing was changed, as the file has ${plural(sorted.length, 'problem')}: ${lines.join('; ')}`;
    throw new AppError('invalid', detail, sorted.slice(0, MOST_LISTED));
  }
}
