import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Row } from '@/lib/data-sources/dialects/types';
import { newId } from '@/lib/platform/ids';

/** Small stretches die young, and writing one out keeps other work waiting only briefly. */
const HELD_CHARACTERS = 20_000;
const MORE_FOR_EACH_PILE = 2000;

export interface Pile {
  rowCount: number;
  /** Rows as JSON, not yet on disk. */
  held: string[];
  /** Where its rows are in the file: each stretch's start, then its length. */
  stretches: number[];
}

/**
 * Sorts rows into piles on disk, so that the query ends at its own pace, need not be ordered by
 * recipient, and is never in memory whole. The file has no name, so a crash leaves nothing behind.
 */
export class Spool {
  readonly piles = new Map<string, Pile>();
  bytes = 0;
  private heldCharacters = 0;

  private constructor(private readonly file: FileHandle) {}

  static async open(): Promise<Spool> {
    const name = path.join(tmpdir(), `tocsin-report-${newId()}`);
    const file = await open(name, 'wx+', 0o600);
    await unlink(name);
    return new Spool(file);
  }

  pile(key: string): Pile {
    const pile = this.piles.get(key) ?? { rowCount: 0, held: [], stretches: [] };
    this.piles.set(key, pile);
    return pile;
  }

  add(key: string, row: Row): void {
    const [pile, text] = [this.pile(key), JSON.stringify(row)];
    pile.rowCount += 1;
    pile.held.push(text);
    this.heldCharacters += text.length;
  }

  async flushIfFull(): Promise<void> {
    if (this.heldCharacters < HELD_CHARACTERS + this.piles.size * MORE_FOR_EACH_PILE) return;
    const pieces = [...this.piles.values()].flatMap((pile) => {
      if (pile.held.length === 0) return [];
      const piece = Buffer.from(pile.held.splice(0).join());
      pile.stretches.push(this.bytes, piece.length);
      this.bytes += piece.length;
      return piece;
    });
    this.heldCharacters = 0;
    await this.file.writeFile(Buffer.concat(pieces));
  }

  /** In the order in which they were added. */
  async *read({ stretches, held }: Pile): AsyncGenerator<Row[]> {
    for (let at = 0; at < stretches.length; at += 2) {
      const buffer = Buffer.alloc(stretches[at + 1] ?? 0);
      await this.file.read({ buffer, position: stretches[at] });
      yield JSON.parse(`[${buffer.toString()}]`) as Row[];
    }
    if (held.length > 0) yield JSON.parse(`[${held.join()}]`) as Row[];
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
