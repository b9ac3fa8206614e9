import { MINUTE } from '@/lib/platform/clock';
import type { User } from '@/lib/platform/db/generated/client';
import { subscriberOf } from '@/lib/platform/limits/client-address';
import { giveBack, overLimit, type Rate, resetCounter, take } from '@/lib/platform/limits/counters';
import type { Runtime } from '@/lib/platform/runtime';
import { newToken, sameSecret } from '@/lib/platform/secrets';

/** Someone who is not signed in. */
export interface Visitor {
  ipAddress: string;
  /** What `deviceToken` gave this browser when it last signed in. */
  device?: string;
}

type Counter = [rate: Rate, subject: string];

const windowMs = 15 * MINUTE;
const BY_ADDRESS = { name: 'sign-in-address', limit: 30, windowMs };
const BY_ACCOUNT_AT_ADDRESS = { name: 'sign-in-account-address', limit: 5, windowMs };
const BY_ACCOUNT = { name: 'sign-in-account', limit: 20, windowMs };
const BY_DEVICE = { name: 'sign-in-device', limit: 10, windowMs };
const BY_SESSION = { name: 'current-password', limit: 10, windowMs };

interface DeviceOwner {
  userId: string;
  epoch: number;
}

/** Marks a browser that has signed in. Whatever ends all of the account's sessions also voids it. */
export function deviceToken(
  { secrets }: Runtime,
  { userId, epoch }: DeviceOwner,
  nonce = newToken(16),
): string {
  return `${nonce}.${secrets.sign(`${userId} ${epoch} ${nonce}`, 'device')}`;
}

/** A known browser has a count of its own, so no stranger's guesses can lock its owner out. */
export function signInCounters(
  runtime: Runtime,
  email: string,
  user: User | null,
  visitor: Visitor,
): Counter[] {
  const { device = '' } = visitor;
  const expected =
    user && deviceToken(runtime, { userId: user.id, epoch: user.sessionEpoch }, device.split('.')[0]);
  if (expected && sameSecret(device, expected)) return [[BY_DEVICE, device]];
  const address = subscriberOf(visitor.ipAddress);
  // In this order, so that one address alone cannot use up the account's count.
  return [
    [BY_ADDRESS, address],
    [BY_ACCOUNT_AT_ADDRESS, `${email} ${address}`],
    [BY_ACCOUNT, email],
  ];
}

/** For a password that is asked of someone who is signed in. */
export function sessionCounters({ id }: User): Counter[] {
  return [[BY_SESSION, id]];
}

/** Only wrong guesses stay counted. Each is counted before it is tried, so that guesses made side by side all are. */
export async function countedGuess(
  runtime: Runtime,
  counters: Counter[],
  guess: () => Promise<boolean>,
): Promise<boolean> {
  const counted: Counter[] = [];
  let isWrong = false;
  try {
    for (const counter of counters) {
      const { granted, resetsAt } = await take(runtime, ...counter);
      if (granted === 0) throw overLimit(runtime, 'Too many wrong passwords.', resetsAt);
      counted.push(counter);
    }
    isWrong = !(await guess());
    return !isWrong;
  } finally {
    if (!isWrong) await Promise.all(counted.map((counter) => giveBack(runtime, ...counter)));
  }
}

/** Guesses at the old password say nothing of a new one. */
export async function forgetGuesses(runtime: Runtime, email: string): Promise<void> {
  await resetCounter(runtime, BY_ACCOUNT, email);
}
