import fs from 'node:fs';
import path from 'node:path';

/** A rename that survives a power cut. */
export function renameDurably(from: string, to: string): void {
  fs.renameSync(from, to);
  // Windows cannot flush a folder.
  if (process.platform === 'win32') return;
  const folder = fs.openSync(path.dirname(to), 'r');
  try {
    fs.fsyncSync(folder);
  } finally {
    fs.closeSync(folder);
  }
}

/** Writes a file that only its owner can read, whole or not at all. */
export function writePrivateFile(file: string, text: string): void {
  const draft = `${file}.new`;
  fs.rmSync(draft, { force: true });
  fs.writeFileSync(draft, text, { mode: 0o600, flush: true });
  renameDurably(draft, file);
}
