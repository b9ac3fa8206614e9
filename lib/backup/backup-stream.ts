import { createHash } from 'node:crypto';
import { AppError, codeOf, messageOf } from '@/lib/platform/errors';
import { END_OF_ROWS, NEWLINE } from './format';

const LONGEST_LINE = 1024 * 1024;

export function damaged(how: string): AppError {
  return new AppError('unreadable', `The backup is damaged, so nothing was restored: ${how}.`);
}

const cutShort = (): AppError => damaged('it ends too early');

/** Takes a decompressed backup apart in flat memory, and hashes what it has handed out. */
export class BackupStream {
  private buffer: Buffer = Buffer.alloc(0);
  private readonly hash = createHash('sha256');

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  get sha256(): string {
    return this.hash.copy().digest('hex');
  }

  async startsWith(text: string): Promise<boolean> {
    while (this.buffer.length < text.length) if (!(await this.fill())) return false;
    return this.buffer.toString('latin1', 0, text.length) === text;
  }

  async isAtEnd(): Promise<boolean> {
    return this.buffer.length === 0 && !(await this.fill());
  }

  async jsonLine(): Promise<unknown> {
    while (!this.buffer.includes(NEWLINE)) {
      if (this.buffer.length > LONGEST_LINE) throw damaged('a line is too long');
      if (!(await this.fill())) throw cutShort();
    }
    try {
      return JSON.parse(this.take(this.buffer.indexOf(NEWLINE) + 1).toString());
    } catch {
      throw damaged('a line is not JSON');
    }
  }

  /** A table's rows, in chunks that may end anywhere. */
  async *rows(): AsyncGenerator<Buffer> {
    let ended = await this.startsWith(END_OF_ROWS);
    while (!ended) {
      const lastNewline = this.buffer.indexOf(`\n${END_OF_ROWS}`);
      // The last few bytes stay, as they may be the start of the end.
      const safe = lastNewline >= 0 ? lastNewline + 1 : this.buffer.length - END_OF_ROWS.length;
      if (safe > 0) yield this.take(safe);
      if (lastNewline >= 0) ended = true;
      else if (!(await this.fill())) throw cutShort();
    }
    this.take(END_OF_ROWS.length);
  }

  private take(length: number): Buffer {
    const taken = this.buffer.subarray(0, length);
    this.buffer = this.buffer.subarray(length);
    this.hash.update(taken);
    return taken;
  }

  private async fill(): Promise<boolean> {
    const next = await this.chunks.next().catch((error: unknown) => {
      if (!codeOf(error)?.startsWith('Z_')) throw error;
      throw codeOf(error) === 'Z_BUF_ERROR'
        ? cutShort()
        : damaged(`it does not decompress (${messageOf(error)})`);
    });
    if (!next.done) this.buffer = Buffer.concat([this.buffer, next.value]);
    return !next.done;
  }
}
