import type { ZxcvbnFactory, ZxcvbnResult } from '@zxcvbn-ts/core';
import { invalid } from '@/lib/platform/errors';
import { hashPassword } from './passwords';

/** On zxcvbn's scale of 0 to 4: a hundred million guesses or more. */
const LEAST_SCORE = 3;
/** The estimate blocks the process, for longer with every character. */
const JUDGED_LENGTH = 64;

export interface PasswordOwner {
  name: string;
  email: string;
}

let estimator: Promise<ZxcvbnFactory> | undefined;

async function loadEstimator(): Promise<ZxcvbnFactory> {
  const [{ ZxcvbnFactory }, { dictionary, adjacencyGraphs }] = await Promise.all([
    import('@zxcvbn-ts/core'),
    import('@zxcvbn-ts/language-common'),
  ]);
  return new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, l33tMaxSubstitutions: 20 });
}

function reasonFor({ sequence }: ZxcvbnResult): string {
  const [longest] = sequence.toSorted((a, b) => b.token.length - a.token.length);
  switch (longest?.pattern) {
    case 'dictionary':
      return longest.dictionaryName === 'userInputs'
        ? 'it is made of your name, your address or “Tocsin”'
        : 'it is a common password or word, or close to one';
    case 'repeat':
      return 'it repeats itself';
    case 'sequence':
    case 'spatial':
      return 'it follows the alphabet, the digits or the keyboard';
    default:
      return 'it follows a common pattern';
  }
}

/** Why a password is too easy to guess, if it is. */
export async function weaknessOf(
  password: string,
  { name, email }: PasswordOwner,
): Promise<string | undefined> {
  const personal = ['tocsin', name, email, ...`${name} ${email}`.split(/[^\p{L}\p{N}]+/u).filter(Boolean)];
  const judged = password.normalize('NFKC').slice(0, JUDGED_LENGTH);
  const result = (await (estimator ??= loadEstimator())).check(judged, personal);
  return result.score < LEAST_SCORE ? reasonFor(result) : undefined;
}

/** Hashes a password that someone has chosen, or refuses it as the input's `password`. */
export async function hashNewPassword(password: string, owner: PasswordOwner): Promise<string> {
  const weakness = await weaknessOf(password, owner);
  if (!weakness) return hashPassword(password);
  throw invalid({ field: 'password', message: `Too easy to guess: ${weakness}. Try four unrelated words.` });
}
