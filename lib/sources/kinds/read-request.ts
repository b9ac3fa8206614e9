import { isRecord } from '@/lib/platform/json';
import type { Mapping } from './custom/schema';
import { embeddedJson } from './exact-json';
import { child } from './lenient';
import { detectKind } from './registry';
import type { Reading, SignedRequest, SourceKind, SourceRequest, Verdict, VerifyTools } from './types';
import type { Verification } from './verification-schema';

/** GitHub and Slack clients send JSON in a form's `payload` field, and Uptime Kuma in `data`. */
export function unwrapBody(body: unknown): unknown {
  if (!isRecord(body) || Object.keys(body).length !== 1) return body;
  const wrapped = child(body, 'payload') ?? child(body, 'data');
  const inner = typeof wrapped === 'string' ? embeddedJson(wrapped) : undefined;
  return typeof inner === 'object' && inner !== null ? inner : body;
}

/** Checks a request's signature or secret against a source's settings. */
export async function verifyRequest(
  kind: SourceKind,
  request: SignedRequest,
  settings: Verification,
  tools: VerifyTools,
): Promise<Verdict> {
  return kind.verify({ ...request, body: unwrapBody(request.body) }, settings, tools);
}

/** What a request to a source of this kind means. `format` is the kind that read it, which `auto` detects. */
export function readRequest(
  kind: SourceKind,
  { headers, body }: SourceRequest,
  mapping?: Mapping | null,
): Reading & { format: SourceKind } {
  const request = { headers, body: unwrapBody(body) };
  const format = (kind.id === 'auto' && detectKind(request)) || kind;
  return { ...format.parse(request, mapping), format };
}
