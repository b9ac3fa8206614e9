import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import { verifyRequest } from './kinds/read-request';
import type { SourceRequest, Verdict } from './kinds/types';
import type { Verification } from './kinds/verification-schema';
import { openSecret } from './secret';
import type { IntakeSource } from './token';
import { kindNamed } from './understand';

const MOST_CERTIFICATES = 50;

async function fetchCertificate(runtime: Runtime, url: string): Promise<string> {
  const cache = runtime.shared('source-certificates', () => new Map<string, string>());
  const known = cache.get(url);
  if (known) return known;
  const reply = await runtime.network.http({
    method: 'GET',
    url,
    timeoutMs: 5 * SECOND,
    maxReplyBytes: 65_536,
  });
  if (reply.status !== 200) throw new Error(`It answered ${reply.status}.`);
  if (cache.size >= MOST_CERTIFICATES) cache.clear();
  cache.set(url, reply.text);
  return reply.text;
}

/** A compressed body may have been signed before or after it was compressed. */
export async function verifySender(
  runtime: Runtime,
  source: IntakeSource,
  request: SourceRequest,
  { sent, bytes }: { sent: Uint8Array; bytes: Uint8Array },
): Promise<Verdict> {
  const settings = { ...(source.verification as Verification), secret: openSecret(runtime, source) };
  const tools = {
    now: runtime.clock.now(),
    fetchCertificate: (url: string) => fetchCertificate(runtime, url),
  };
  const verify = (raw: Uint8Array): Promise<Verdict> =>
    verifyRequest(kindNamed(source.kind), { ...request, raw }, settings, tools);
  const verdict = await verify(sent);
  return verdict.ok || verdict.temporary || sent === bytes ? verdict : verify(bytes);
}
