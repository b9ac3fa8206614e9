import { classifyNetworkError } from '@/lib/channels/kinds/network-failure';
import { SECOND } from '@/lib/platform/clock';
import { messageOf } from '@/lib/platform/errors';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Network } from '@/lib/platform/network/types';
import { oneLine, shorten, storableText } from '@/lib/platform/text';
import { redactText } from '@/lib/sources/redact';
import type { Advice } from '../schema';
import { PROVIDER_KINDS } from './kinds';
import { LOAD_MODEL } from './models';
import { INSTRUCTIONS, readReply } from './prompt';
import { baseUrlOf } from './providers';
import type { ProviderSettings } from './schema';

const MOST_REPLY_BYTES = 1024 * 1024;
/** Reasoning models spend much of this before they answer. */
const MOST_OUTPUT_TOKENS = 4000;
/** Whatever a server claims, the count must fit its column. */
const MOST_COUNTED_TOKENS = 10_000_000;

const FIX_BY_STATUS: Record<number, string> = {
  401: 'Check the API key.',
  403: 'Check the API key, and that it may use this model.',
  404: 'Check the model’s name and the base URL.',
  429: 'The account is over its rate limit or out of credit.',
};

/** Tokens may be spent on a reply that is of no use. */
export type Answer = { inputTokens: number; outputTokens: number } & ({ advice: Advice } | { error: string });

/** Takes the SDK through the one door to the network. */
function fetchThrough(network: Network, timeoutMs: number): typeof fetch {
  return async (url, { headers, body } = {}) => {
    const { status, text } = await network.http({
      method: 'POST',
      url: String(url),
      headers: Object.fromEntries(new Headers(headers)),
      body: String(body),
      timeoutMs,
      maxReplyBytes: MOST_REPLY_BYTES,
    });
    return new Response(text || null, { status });
  };
}

function explain(error: unknown, { kind, config, timeoutSeconds }: ProviderSettings): string {
  const { label } = PROVIDER_KINDS[kind];
  if (isNetworkError(error)) {
    if (error.fault === 'timeout') return `${label} did not answer within ${timeoutSeconds} s.`;
    const { cause, fix } = classifyNetworkError(error);
    return error.fault === 'blocked' || error.fault === 'plain-http' ? `${cause} ${fix}` : cause;
  }
  const said = shorten(oneLine(storableText(redactText(messageOf(error), [config.apiKey ?? '']))), 300);
  const { statusCode = 200 } = error as { statusCode?: number };
  if (statusCode < 300) return `The reply is not in the format of ${label} (${said}). Check the base URL.`;
  return `${label} answered ${statusCode}${said && ` (${said})`}. ${FIX_BY_STATUS[statusCode] ?? ''}`.trim();
}

function counted(tokens = 0): number {
  return Math.min(Math.max(Math.round(tokens), 0), MOST_COUNTED_TOKENS);
}

/** One request, with no tools and no retry: the local rules stand by. Never rejects. */
export async function askProvider(
  network: Network,
  provider: ProviderSettings,
  prompt: string,
): Promise<Answer> {
  const { kind, config, timeoutSeconds } = provider;
  try {
    // Its warnings would go to the console, between the log's lines of JSON.
    Object.assign(globalThis, { AI_SDK_LOG_WARNINGS: false });
    const { generateText } = await import(/* turbopackIgnore: true */ 'ai');
    const access = {
      baseURL: baseUrlOf(provider),
      apiKey: config.apiKey ?? '',
      fetch: fetchThrough(network, timeoutSeconds * SECOND),
    };
    const { text, usage, finishReason } = await generateText({
      model: await LOAD_MODEL[kind](access, config.model),
      system: INSTRUCTIONS,
      prompt,
      maxOutputTokens: MOST_OUTPUT_TOKENS,
      maxRetries: 0,
    });
    const tokens = { inputTokens: counted(usage.inputTokens), outputTokens: counted(usage.outputTokens) };
    const advice = readReply(text);
    if (advice) return { ...tokens, advice };
    const fault =
      finishReason === 'length'
        ? `was cut off at ${MOST_OUTPUT_TOKENS} tokens`
        : 'was not the JSON that it was asked for';
    return { ...tokens, error: `The reply of ${config.model} ${fault}. Try another model.` };
  } catch (error) {
    return { inputTokens: 0, outputTokens: 0, error: explain(error, provider) };
  }
}
