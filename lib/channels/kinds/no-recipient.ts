import { SendFailure } from './outcome';

/** For a channel that exists to carry personal messages, and was sent one meant for everybody. */
export function noRecipient(): SendFailure {
  return new SendFailure({
    ok: false,
    class: 'message',
    code: 'no_recipient',
    cause: 'This channel has no recipient of its own, so it can carry only personal messages.',
    fix: 'Fill in the channel’s To, or set it to get only what is addressed to it.',
    destinationOnly: true,
  });
}

export function badPersonalAddress(expected: 'an email address' | 'a phone number'): SendFailure {
  return new SendFailure({
    ok: false,
    class: 'message',
    code: 'bad_address',
    cause: `The recipient’s address is not ${expected}.`,
    fix: 'Correct the address, or use a channel of its kind.',
    destinationOnly: true,
  });
}
