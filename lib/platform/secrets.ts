import {
  createCipheriv,
  createDecipheriv,
  createHash,
  createHmac,
  hkdfSync,
  randomBytes,
  randomInt,
  timingSafeEqual,
} from 'node:crypto';

export interface Secrets {
  /** Encrypts JSON. `owner` names where it is stored, so that a value moved to another row will not open. */
  seal(value: unknown, owner: string): string;
  open(sealed: string, owner: string): unknown;
  /** An HMAC in base64url under a key that serves only this purpose. */
  sign(text: string, purpose: string): string;
  opens(sealed: string, owner: string): boolean;
  /** Seals and signs from now on with the key that opens this value. False if there is none. */
  adoptKeyOf(sealed: string, owner: string): boolean;
}

type Key = Pick<Secrets, 'seal' | 'open' | 'sign'>;

const FORMAT = 'v1';
const IV_BYTES = 12;
const TAG_BYTES = 16;
const ALPHANUMERICS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

function createKey(secretKey: string): Key {
  const derive = (use: string): Buffer => Buffer.from(hkdfSync('sha256', secretKey, 'tocsin', use, 32));
  const [sealingKey, signingKey] = [derive('seal'), derive('sign')];
  return {
    seal(value, owner) {
      const iv = randomBytes(IV_BYTES);
      const cipher = createCipheriv('aes-256-gcm', sealingKey, iv).setAAD(Buffer.from(owner));
      const encrypted = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
      return `${FORMAT}.${Buffer.concat([iv, cipher.getAuthTag(), encrypted]).toString('base64url')}`;
    },
    open(sealed, owner) {
      const [format, encoded = ''] = sealed.split('.');
      if (format !== FORMAT) throw new Error(`The encrypted value of ${owner} has an unknown format.`);
      const bytes = Buffer.from(encoded, 'base64url');
      const decipher = createDecipheriv('aes-256-gcm', sealingKey, bytes.subarray(0, IV_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
      const plain = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);
      return JSON.parse(plain.toString()) as unknown;
    },
    sign: (text, purpose) =>
      createHmac('sha256', signingKey).update(`${purpose}\0${text}`).digest('base64url'),
  };
}

function fits(key: Key, sealed: string, owner: string): boolean {
  try {
    key.open(sealed, owner);
    return true;
  } catch {
    return false;
  }
}

/** While the key is being changed, either one opens. */
export function createSecrets(secretKey: string, previousSecretKey?: string): Secrets {
  let current = createKey(secretKey);
  const keys = previousSecretKey ? [current, createKey(previousSecretKey)] : [current];
  const keyOf = (sealed: string, owner: string): Key | undefined =>
    keys.find((key) => fits(key, sealed, owner));
  return {
    seal: (value, owner) => current.seal(value, owner),
    open: (sealed, owner) => ((previousSecretKey && keyOf(sealed, owner)) || current).open(sealed, owner),
    sign: (text, purpose) => current.sign(text, purpose),
    opens: (sealed, owner) => keyOf(sealed, owner) !== undefined,
    adoptKeyOf(sealed, owner) {
      const key = keyOf(sealed, owner);
      current = key ?? current;
      return key !== undefined;
    },
  };
}

/** What a process calls itself to PostgreSQL, so that a change of key can see who lacks the new one. */
export function connectionName(secretKey: string): string {
  return `tocsin key ${createKey(secretKey).sign('', 'connection-name').slice(0, 8)}`;
}

export function newToken(length = 32): string {
  return Array.from({ length }, () => ALPHANUMERICS.charAt(randomInt(ALPHANUMERICS.length))).join('');
}

/** Enough for long random tokens. Passwords need the slow hash in `access/passwords`. */
export function sha256(text: string | Uint8Array): string {
  return createHash('sha256').update(text).digest('hex');
}

export function sameSecret(given: string, expected: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(expected)));
}
