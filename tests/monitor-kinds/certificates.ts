import { generate } from 'selfsigned';
import { DAY } from '@/lib/platform/clock';

export interface Issued {
  key: string;
  cert: string;
}

interface Options {
  by?: Issued;
  isAuthority?: boolean;
  /** From the real time, by which OpenSSL judges. */
  days?: number;
}

export async function issue(name: string, { by, isAuthority = false, days = 90 }: Options = {}) {
  const expiresAt = new Date(Math.floor((Date.now() + days * DAY) / 1000) * 1000);
  const { private: key, cert } = await generate([{ name: 'commonName', value: name }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - 100 * DAY),
    notAfterDate: expiresAt,
    ca: by,
    extensions: isAuthority
      ? [
          { name: 'basicConstraints', cA: true },
          { name: 'keyUsage', keyCertSign: true },
        ]
      : [{ name: 'subjectAltName', altNames: [{ type: 2, value: name }] }],
  });
  return { key, cert, expiresAt, expiryDay: expiresAt.toISOString().slice(0, 10) };
}
