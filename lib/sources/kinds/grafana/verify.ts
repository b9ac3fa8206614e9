import { MINUTE, SECOND } from '@/lib/platform/clock';
import type { SignedRequest, SourceKind, Verdict, VerifyTools } from '../types';
import type { Verification } from '../verification-schema';
import { PASSED, refused, verifyHmac, verifySharedSecret } from '../verify';

const SIGNATURE_HEADER = 'X-Grafana-Alerting-Signature';
const TOLERANCE_MS = 5 * MINUTE;

/** Older versions of Grafana cannot sign, so the secret itself is taken too, unless a timestamp is asked for. */
function verify(request: SignedRequest, settings: Verification, { now }: VerifyTools): Verdict {
  const { secret, timestampHeader } = settings;
  if (!secret) return PASSED;
  const header = settings.header || SIGNATURE_HEADER;
  if (!timestampHeader) {
    const shared = verifySharedSecret(request, settings);
    const isUnsigned = !request.headers.get(header) && request.headers.get('authorization');
    return shared.ok || isUnsigned ? shared : verifyHmac(request, secret, { header });
  }
  const timestamp = request.headers.get(timestampHeader)?.trim() ?? '';
  if (!/^\d{1,12}$/.test(timestamp)) return refused(`The request has no time in ${timestampHeader}.`);
  if (Math.abs(now.getTime() - Number(timestamp) * SECOND) > TOLERANCE_MS) {
    return refused(`The time in ${timestampHeader} is over 5 minutes from Tocsin’s. Check both clocks.`);
  }
  return verifyHmac(request, secret, { header, preamble: `${timestamp}:` });
}

export const GRAFANA_SIGNATURE: Pick<SourceKind, 'verify' | 'verificationFields'> = {
  verify,
  verificationFields: [
    {
      name: 'secret',
      label: 'Secret',
      help: 'The contact point’s HMAC secret, or else its basic password or authorization credentials.',
    },
    { name: 'header', label: 'Signature header', help: `${SIGNATURE_HEADER} by default.` },
    {
      name: 'timestampHeader',
      label: 'Timestamp header',
      help: 'Only if the contact point names one. Requests over 5 minutes old are then refused.',
    },
  ],
};
