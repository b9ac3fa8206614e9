// Preloaded into Tocsin's processes. In the worker it collects garbage twice a second, and notes the bytes that are left.
import fs from 'node:fs';

if (process.argv[1]?.endsWith('worker.js')) {
  setInterval(() => {
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    fs.appendFileSync(process.env.HELD_MEMORY_FILE ?? '', `${heapUsed + external}\n`);
  }, 500).unref();
}
