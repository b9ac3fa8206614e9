interface Waiting<Item, Result> {
  item: Item;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

interface BatcherOptions<Item> {
  /** A batch takes items until their weights reach this. */
  capacity: number;
  weigh?: (item: Item) => number;
  /** Whether a failed batch is worth running again item by item, so that a bad item fails alone. */
  isItemFault?: (error: unknown) => boolean;
}

/**
 * Group commit: runs one batch at a time, made of whatever arrived during the previous one.
 * A lone item never waits, and under load the cost of a round trip is shared.
 */
export class Batcher<Item, Result> {
  private waiting: Waiting<Item, Result>[] = [];
  private running = false;

  constructor(
    private readonly run: (items: Item[]) => Promise<Result[]>,
    private readonly options: BatcherOptions<Item>,
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      if (!this.running) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.running = true;
    while (this.waiting.length > 0) await this.settle(this.takeBatch());
    this.running = false;
  }

  private takeBatch(): Waiting<Item, Result>[] {
    const { capacity, weigh = () => 1 } = this.options;
    let [count, weight] = [0, 0];
    for (const { item } of this.waiting) {
      if (weight >= capacity) break;
      count += 1;
      weight += weigh(item);
    }
    return this.waiting.splice(0, count);
  }

  private async settle(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.run(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
    } catch (error) {
      if (batch.length > 1 && this.options.isItemFault?.(error)) {
        for (const one of batch) await this.settle([one]);
      } else {
        for (const { reject } of batch) reject(error);
      }
    }
  }
}
