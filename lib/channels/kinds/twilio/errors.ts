import { NO_FIX_NEEDED } from '../classify';
import type { Failure, FailureClass } from '../outcome';

type Entry = [FailureClass, cause: string, fix: string, flags?: Partial<Failure>];

const CORRECT_NUMBER = 'Correct the number.';
const GEO_PERMISSIONS = 'Allow the country under Geo permissions in the Twilio console.';
const THIS_NUMBER = { destinationOnly: true };

/** Codes from 30000 up come later, by callback. */
const ERRORS: Record<number, Entry> = {
  20429: ['retry', 'Twilio asked to slow down.', NO_FIX_NEEDED, { throttled: true }],
  30001: ['retry', 'Twilio’s queue for this sender is full.', NO_FIX_NEEDED, { throttled: true }],
  30003: [
    'retry',
    'The phone is switched off or out of reach.',
    'Reach the person another way.',
    THIS_NUMBER,
  ],
  30008: [
    'retry',
    'The carrier did not deliver the message and gave no reason.',
    'Reach the person another way.',
    THIS_NUMBER,
  ],

  20003: [
    'credential',
    'Twilio refused the account SID or its token.',
    'Copy both from the Twilio console again, and check that the account has credit.',
  ],
  20404: ['credential', 'Twilio does not know this account.', 'Check the account SID.'],
  30002: ['credential', 'The Twilio account is suspended.', 'Check its billing in the Twilio console.'],
  21210: [
    'credential',
    'The calling number is not one of this Twilio account’s.',
    'Choose a number that the account owns or has verified.',
  ],
  21212: ['credential', 'Twilio does not accept the sender.', 'Choose a number that the account owns.'],
  21606: [
    'credential',
    'The sending number cannot send SMS from this Twilio account.',
    'Choose one of the account’s numbers that is SMS-capable.',
  ],
  21701: ['credential', 'The messaging service does not exist.', 'Check its SID, which starts with MG.'],
  30032: [
    'credential',
    'The toll-free sending number is not verified.',
    'Finish toll-free verification in the Twilio console.',
  ],
  30034: [
    'credential',
    'The sending number is not registered for messages to the United States.',
    'Finish A2P 10DLC registration in the Twilio console.',
  ],

  21211: ['message', 'Twilio says that the recipient’s number is not valid.', CORRECT_NUMBER, THIS_NUMBER],
  21612: [
    'message',
    'Twilio has no route from the sender to this number.',
    'Correct the number, or use a sender that its country accepts.',
    THIS_NUMBER,
  ],
  21614: ['message', 'The recipient’s number cannot receive SMS.', 'Use a mobile number.', THIS_NUMBER],
  30005: ['message', 'The carrier does not know this number.', CORRECT_NUMBER, THIS_NUMBER],
  30006: ['message', 'The number is a landline.', 'Use a mobile number, or a voice channel.', THIS_NUMBER],
  21610: [
    'message',
    'The recipient opted out of messages from this sender.',
    'They must text START to the sending number.',
    THIS_NUMBER,
  ],
  30004: [
    'message',
    'The recipient or their carrier blocks this sender.',
    'They must unblock the sending number and text START to it.',
    THIS_NUMBER,
  ],
  21408: ['message', 'The Twilio account may not text this country.', GEO_PERMISSIONS, THIS_NUMBER],
  21215: ['message', 'The Twilio account may not call this country.', GEO_PERMISSIONS, THIS_NUMBER],
  21608: [
    'message',
    'A Twilio trial account can text only numbers verified with Twilio.',
    'Verify the number in the Twilio console, or upgrade the account.',
    THIS_NUMBER,
  ],
  21219: [
    'message',
    'A Twilio trial account can call only numbers verified with Twilio.',
    'Verify the number in the Twilio console, or upgrade the account.',
    THIS_NUMBER,
  ],
  21609: [
    'credential',
    'Twilio refused the address for status callbacks.',
    'Correct TOCSIN_URL, or switch off status callbacks on this channel.',
  ],
  30007: [
    'message',
    'The carrier filtered the message as spam.',
    'Shorten the text and leave out shortened links.',
  ],
  21617: ['message', 'The text is longer than Twilio allows.', 'Lower the channel’s number of segments.'],
  30036: [
    'message',
    'The message expired in Twilio’s queue.',
    'Send fewer messages from this number, or raise the channel’s validity.',
  ],
};

export function twilioFailure(errorCode: number): Failure | undefined {
  const entry = ERRORS[errorCode];
  if (!entry) return undefined;
  const [failureClass, cause, fix, flags] = entry;
  return { ok: false, class: failureClass, code: `twilio_${errorCode}`, cause, fix, ...flags };
}
