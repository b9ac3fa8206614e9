import { z } from 'zod';
import { isNetworkError } from '@/lib/platform/network/network-error';
import { sha256 } from '@/lib/platform/secrets';
import { keepCard } from '../living-card';
import { classifyNetworkError } from '../network-failure';
import { isSendFailure, SendFailure, type Success } from '../outcome';
import type { SendContext } from '../types';
import { callSlack } from './api';
import { resolveDestination } from './destination';
import { CARD_GONE } from './errors';
import type { SlackAppBody } from './render';
import type { SlackAppConfig } from './settings';
import { shareFiles, type StagedFile, stageFile } from './upload';

type Context = SendContext<SlackAppConfig>;

/** For a member, `channel` is the conversation's id, which edits and uploads need. */
const placeSchema = z.object({ channel: z.string(), ts: z.string() });
type Place = z.output<typeof placeSchema>;

const NO_PREVIEWS = { unfurl_links: false, unfurl_media: false };
/** What Slack says of a remembered id after its channel was replaced by another of the same name. */
const OUTDATED_ID = ['channel_not_found', 'is_archived'];

function postMessage(context: Context, json: object): Promise<Place> {
  return callSlack(context, 'chat.postMessage', { json: { ...json, ...NO_PREVIEWS } }, placeSchema.shape);
}

async function post(context: Context, destination: string, card: object): Promise<Place> {
  const channel = await resolveDestination(context, destination);
  try {
    return await postMessage(context, { channel, ...card });
  } catch (error) {
    if (!isSendFailure(error) || !OUTDATED_ID.includes(error.failure.code)) throw error;
    const current = await resolveDestination(context, destination, true).catch(() => channel);
    if (current === channel) throw error;
    return postMessage(context, { channel: current, ...card });
  }
}

/** Answers with a warning instead of failing: the card is out, and a retry would repeat it. */
async function attach(context: Context, text: string, { channel, ts }: Place): Promise<string | undefined> {
  const file = { filename: 'full-text.txt', title: 'Full text', content: Buffer.from(text) };
  const aside: Context = { ...context, http: (request) => context.http(request, { aside: true }) };
  try {
    await shareFiles(aside, [await stageFile(aside, file)], { channel, threadTs: ts });
    return undefined;
  } catch (error) {
    if (!isSendFailure(error) && !isNetworkError(error)) throw error;
    const { cause, fix, class: kind } = isSendFailure(error) ? error.failure : classifyNetworkError(error);
    return `The full text was not attached. ${cause}${kind === 'retry' ? '' : ` ${fix}`}`;
  }
}

/** An app that may not upload can still page, so a refusal fails this message and pauses nothing. */
function failMessageOnly(error: unknown): never {
  if (!isSendFailure(error)) throw error;
  const { failure } = error;
  throw new SendFailure({
    ...failure,
    class: failure.class === 'retry' ? 'retry' : 'message',
    malformed: false,
  });
}

function stageAttachments(context: Context): Promise<StagedFile[]> {
  const staging = (context.files ?? []).map(({ name, content }) =>
    stageFile(context, { filename: name, title: name, content }),
  );
  return Promise.all(staging).catch(failMessageOnly);
}

export async function send({ fullText, ...card }: SlackAppBody, context: Context): Promise<Success> {
  const destination = (context.address ?? context.config.destination)?.trim();
  if (!destination) {
    // Not a credential fault, as a pause would hold up the personal messages too.
    throw new SendFailure({
      ok: false,
      class: 'message',
      destinationOnly: true,
      code: 'no_destination',
      cause: 'This channel has no Slack channel or member of its own to send to.',
      fix: 'Pick one in the channel’s settings, or let the channel receive only what is addressed to it.',
    });
  }
  // Before the card, so that a failed upload is retried without repeating it.
  const staged = await stageAttachments(context);
  const kept = await keepCard(context, {
    destination: destination.toLowerCase(),
    place: placeSchema,
    post: () => post(context, destination, card),
    async edit(place) {
      // Slack keeps what an edit leaves out, so plain text names the blocks as empty.
      const { text, blocks = [], attachments = [] } = card;
      const json = { ...place, text, blocks, attachments, parse: 'none' };
      await callSlack(context, 'chat.update', { json }, { ts: z.string() });
    },
    async reply({ channel, ts }, urgent) {
      await postMessage(context, {
        channel,
        thread_ts: ts,
        reply_broadcast: urgent,
        text: card.text,
        mrkdwn: false,
      });
    },
    isGone: ({ code }) => CARD_GONE.includes(code) || OUTDATED_ID.includes(code),
  });
  if (staged.length > 0)
    await shareFiles(context, staged, { channel: kept.ref.place.channel }).catch(failMessageOnly);
  if (fullText === undefined) return kept;

  const attached = sha256(`${kept.ref.place.ts}\n${fullText}`);
  const warning =
    context.thread?.attached === attached ? undefined : await attach(context, fullText, kept.ref.place);
  return warning
    ? { ...kept, warnings: [...kept.warnings, warning] }
    : { ...kept, ref: { ...kept.ref, attached } };
}
