import { createPublicKey, verify } from 'node:crypto';
import { at, meaning, text } from '../lenient';
import { quote } from '../reading';
import type { Verdict, VerifyTools } from '../types';
import { PASSED, refused } from '../verify';

// A region's exact shape, since a looser pattern lets in S3 buckets such as sns.s3-us-west-2.amazonaws.com.
const SNS_HOST = /^sns\.[a-z]{2,4}(-[a-z]+){1,2}-\d{1,2}\.amazonaws\.com(\.cn)?$/;
const DIGESTS = { 1: 'sha1', 2: 'sha256' };
const NOTIFICATION_PARTS = ['Message', 'MessageId', 'Subject', 'Timestamp', 'TopicArn', 'Type'];
const CONFIRMATION_PARTS = ['Message', 'MessageId', 'SubscribeURL', 'Timestamp', 'Token', 'TopicArn', 'Type'];

/** The address, if it is one of SNS's own. */
export function snsUrl(given: string | undefined): URL | undefined {
  const url = URL.parse(given ?? '');
  const isSns = url?.protocol === 'https:' && SNS_HOST.test(url.host) && !url.username && !url.password;
  return isSns ? url : undefined;
}

/** Undefined if a part is not text, which could be read without having been signed. */
function signedText(envelope: unknown): string | undefined {
  const names = at(envelope, 'Type') === 'Notification' ? NOTIFICATION_PARTS : CONFIRMATION_PARTS;
  const parts = names.map((name) => [name, at(envelope, name) ?? null]).filter(([, value]) => value !== null);
  return parts.every(([, value]) => typeof value === 'string') ? `${parts.flat().join('\n')}\n` : undefined;
}

/** Any AWS account can have SNS sign a message, so the signature means something only with the topic. */
export async function verifyEnvelope(
  envelope: unknown,
  topics: string,
  { fetchCertificate }: VerifyTools,
): Promise<Verdict> {
  const [topic, signature] = [text(envelope, 'TopicArn'), text(envelope, 'Signature')];
  const signed = signedText(envelope);
  if (!topic || !signature || !signed)
    return refused('The body is not a signed SNS message. Turn raw message delivery off.');
  if (!topics.split(/[\s,]+/).includes(topic))
    return refused(`The topic ${quote(topic)} is not this source’s.`);
  const digest = meaning(DIGESTS, text(envelope, 'SignatureVersion') ?? '');
  if (!digest) return refused('SignatureVersion is neither 1 nor 2.');
  const url = snsUrl(text(envelope, 'SigningCertURL'));
  if (!url || !/^\/[\w-]+\.pem$/.test(url.pathname) || url.search) {
    return refused('SigningCertURL is not a certificate on an SNS host.');
  }
  try {
    const key = createPublicKey(await fetchCertificate(url.origin + url.pathname));
    const isSound = verify(digest, Buffer.from(signed), key, Buffer.from(signature, 'base64'));
    return isSound ? PASSED : refused('The SNS signature does not match the message.');
  } catch {
    return {
      ok: false,
      temporary: true,
      reason: `The signing certificate could not be fetched from ${url.host}.`,
    };
  }
}
