import { oneLine } from '@/lib/platform/text';
import type { Card } from '../card';
import { fitCard } from '../fit';
import { answerableAt, keyPressUrl } from '../twilio/callback-url';
import { gatherKey, KEY_PROMPT, say, twimlResponse } from '../twilio/twiml';
import type { Rendered } from '../types';
import { restoreVerification } from '../verification-card';
import { DEFAULT_LANGUAGE, type VoiceConfig } from './settings';

export interface VoiceBody {
  /** What the call says, twice over. */
  speech: string;
  twiml: string;
}

const TWIML_LIMIT = 4000;
// About twenty seconds of speech each.
const LONGEST_TITLE = 250;
const LONGEST_BODY = 300;

function sentence(text: string): string {
  const spoken = oneLine(text.replace(/https?:\/\/\S+/gi, 'a link').replace(/[\uFFFE\uFFFF]/g, ' '));
  return !spoken || /[.!?…。]$/.test(spoken) ? spoken : `${spoken}.`;
}

function compose({ statusLine, title, body, message }: Card, language: string): VoiceBody {
  const status = statusLine.replaceAll(' · ', '. ').replace('Incident #', 'Incident ');
  const publicUrl = answerableAt(message);
  const howToAnswer = publicUrl ? KEY_PROMPT : 'To acknowledge, use the Tocsin console';
  const prompt = message.incident?.status === 'open' ? howToAnswer : '';
  const speech = ['This is Tocsin', status, title, body, prompt].map(sentence).filter(Boolean).join(' ');
  // The pause lets the phone reach the ear.
  const twice = `<Pause length="1"/>${say(speech, language)}`.repeat(2);
  const verbs = publicUrl ? gatherKey(keyPressUrl(publicUrl, message.id), twice, language) : twice;
  return { speech, twiml: twimlResponse(verbs) };
}

/** Facts and links cannot usefully be spoken, so they are never part of a call. */
export function renderCall(
  card: Card,
  { language = DEFAULT_LANGUAGE }: Partial<VoiceConfig>,
): Rendered<VoiceBody> {
  return fitCard<VoiceBody>(
    { ...restoreVerification(card), facts: [], links: [] },
    {
      title: LONGEST_TITLE,
      body: LONGEST_BODY,
      total: TWIML_LIMIT,
      unit: 'characters',
      measure: ({ twiml }) => twiml.length,
      note: ' · Shortened',
    },
    (fitted) => compose(fitted, language),
  );
}
