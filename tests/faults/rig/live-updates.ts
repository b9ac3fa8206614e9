import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import type { RoleProcess } from './role';

/** Follows a web process's live updates as a console does, connecting again when the stream ends. */
export function followLiveUpdates({ url }: RoleProcess, apiKey: string) {
  const stopping = new AbortController();
  let text = '';
  async function listen() {
    const { body } = await fetch(`${url}/api/v1/live`, {
      headers: { 'x-api-key': apiKey },
      signal: stopping.signal,
    });
    await body?.pipeTo(
      new WritableStream({ write: (chunk) => void (text += Buffer.from(chunk).toString()) }),
    );
  }
  async function keepListening() {
    while (!stopping.signal.aborted) {
      await listen().catch(() => undefined);
      await sleep(500);
    }
  }
  void keepListening();
  onTestFinished(() => stopping.abort());
  return {
    heardOf: (topic: string) => text.includes(`"${topic}"`),
    forget: () => void (text = ''),
    stop: () => stopping.abort(),
  };
}
