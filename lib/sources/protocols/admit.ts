import { AppError, isAppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { parseText } from '../body-text';
import type { Verification } from '../kinds/verification-schema';
import { verifySharedSecret } from '../kinds/verify';
import { type CapturedRequest, recordRequest } from '../request-log';
import { openSecret } from '../secret';
import { findSourceByToken, type IntakeSource } from '../token';
import type { Protocol } from './names';

/** A request whose token has led to its source. */
export interface Visit {
  runtime: Runtime;
  source: IntakeSource;
  request: CapturedRequest;
  format: Protocol;
}

export function parseBody({ text }: CapturedRequest): unknown {
  const { body, fault } = parseText(text);
  if (fault !== undefined) throw new AppError('unreadable', fault);
  return body;
}

/** The token of `Bearer` or `GenieKey`, or the password of `Basic`, or its user name if that stands alone. */
export function tokenInHeader({ headers }: CapturedRequest): string | undefined {
  const [, scheme, credentials] =
    /^(bearer|geniekey|basic)\s+(\S+)/i.exec(headers.get('authorization') ?? '') ?? [];
  if (!credentials || scheme?.toLowerCase() !== 'basic') return credentials;
  const [user, ...password] = Buffer.from(credentials, 'base64').toString().split(':');
  return password.join(':') || user;
}

/** A source that asks for more than its token at its own address asks for as much here. */
function checkSecret({ runtime, source, request: { headers } }: Visit): void {
  const settings = { ...(source.verification as Verification), secret: openSecret(runtime, source) };
  if (settings.topicArn) throw new AppError('forbidden', 'This source takes only messages signed by SNS.');
  if (verifySharedSecret({ headers, body: null, raw: new Uint8Array() }, settings).ok) return;
  const header = settings.header || 'X-Tocsin-Secret';
  throw new AppError(
    'forbidden',
    `This source has a secret: send it in ${header}, or use a source without one.`,
  );
}

/** Runs `serve` for the source with this token. What it refuses is logged on that source's page, with the reason. */
export async function admit<Answer>(
  { token, ...caller }: Omit<Visit, 'source'> & { token: string | undefined },
  serve: (visit: Visit) => Promise<Answer>,
): Promise<Answer> {
  const { runtime, request, format } = caller;
  const source = token && (await findSourceByToken(runtime, token));
  if (!source) {
    const detail = token ? 'No source has this token.' : 'Send a source’s token in the Authorization header.';
    throw new AppError('unauthenticated', detail);
  }
  const visit = { ...caller, source };
  try {
    checkSecret(visit);
    return await serve(visit);
  } catch (error) {
    if (isAppError(error) && error.code !== 'unavailable' && request.method !== 'GET')
      await recordRequest(runtime, source, request, { outcome: 'refused', format, reason: error.message });
    throw error;
  }
}
