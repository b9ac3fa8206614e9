import { type Answer, bearerOf, type Call, StandIn } from './stand-in';

type Refusal = 'key' | 'model' | 'request' | 'rate';

/** One vendor's way of asking a model, answering and refusing. */
interface Dialect {
  path: RegExp;
  keyOf(call: Call): string;
  modelOf(call: Call, body: any): string;
  isWellFormed(call: Call, body: any): boolean;
  reply(text: string, isCutOff: boolean): object;
  refusal(why: Refusal, message: string): Answer;
}

const STATUS = { key: 401, model: 404, request: 400, rate: 429 };
export const USAGE = { input: 321, output: 45 };

const openai: Dialect = {
  path: /\/chat\/completions$/,
  keyOf: bearerOf,
  modelOf: (_, body) => body.model,
  isWellFormed: (_, { messages }) => messages?.at(-1)?.role === 'user',
  reply: (content, isCutOff) => ({
    id: 'chatcmpl-1',
    object: 'chat.completion',
    created: 1_800_000_000,
    choices: [
      { index: 0, message: { role: 'assistant', content }, finish_reason: isCutOff ? 'length' : 'stop' },
    ],
    usage: {
      prompt_tokens: USAGE.input,
      completion_tokens: USAGE.output,
      total_tokens: USAGE.input + USAGE.output,
    },
  }),
  refusal: (why, message) => ({
    status: STATUS[why],
    body: { error: { message, type: 'invalid_request_error', param: null, code: null } },
  }),
};

const mistral: Dialect = {
  ...openai,
  refusal: (why, message) => ({
    status: STATUS[why],
    body: { object: 'error', message, type: 'invalid_request_error', param: null, code: null },
  }),
};

const claude: Dialect = {
  path: /\/messages$/,
  keyOf: ({ headers }) => String(headers['x-api-key'] ?? ''),
  modelOf: (_, body) => body.model,
  isWellFormed: ({ headers }, { max_tokens, messages }) =>
    Boolean(headers['anthropic-version']) &&
    max_tokens > 0 &&
    messages.every(({ role }: any) => role !== 'system'),
  reply: (text, isCutOff) => ({
    id: 'msg_1',
    type: 'message',
    role: 'assistant',
    content: [{ type: 'text', text }],
    stop_reason: isCutOff ? 'max_tokens' : 'end_turn',
    usage: { input_tokens: USAGE.input, output_tokens: USAGE.output },
  }),
  refusal: (why, message) => ({
    status: STATUS[why],
    body: { type: 'error', error: { type: 'invalid_request_error', message } },
  }),
};

const gemini: Dialect = {
  path: /\/models\/[^/]+:generateContent$/,
  keyOf: ({ headers }) => String(headers['x-goog-api-key'] ?? ''),
  modelOf: ({ url }) => /models\/([^:]+)/.exec(url.pathname)![1]!,
  isWellFormed: (_, { contents }) => contents?.[0]?.parts?.length > 0,
  reply: (text, isCutOff) => ({
    candidates: [
      { content: { role: 'model', parts: [{ text }] }, finishReason: isCutOff ? 'MAX_TOKENS' : 'STOP' },
    ],
    usageMetadata: { promptTokenCount: USAGE.input, candidatesTokenCount: USAGE.output },
  }),
  // It answers a wrong key with a 400.
  refusal(why, message) {
    const code = why === 'key' ? 400 : STATUS[why];
    return { status: code, body: { error: { code, message, status: 'INVALID_ARGUMENT' } } };
  },
};

const DIALECTS = { openai, copilot: openai, grok: openai, ollama: openai, mistral, claude, gemini };

/** A provider of language models that has one model and one key, and says what it is told to. */
export class LanguageModelStandIn extends StandIn {
  readonly model = 'the-model';
  /** Ollama takes none. */
  readonly key: string;
  says = JSON.stringify({
    summary: 'The disk filled up.',
    recommendations: [{ title: 'Rotate the logs', detail: 'They grew overnight.' }],
  });
  isCutOff = false;
  isOverLimit = false;
  private readonly dialect: Dialect;

  constructor(kind: keyof typeof DIALECTS) {
    super();
    this.dialect = DIALECTS[kind];
    this.key = kind === 'ollama' ? '' : 'the-key-of-this-provider';
  }

  protected answer(call: Call): Answer {
    const { dialect } = this;
    if (call.method !== 'POST' || !dialect.path.test(call.url.pathname))
      return { status: 404, body: 'Not found' };
    const [body, key] = [JSON.parse(call.body), dialect.keyOf(call)];
    if (this.key && key !== this.key) return dialect.refusal('key', `Incorrect API key: ${key}`);
    if (dialect.modelOf(call, body) !== this.model) return dialect.refusal('model', 'No such model');
    if (!dialect.isWellFormed(call, body)) return dialect.refusal('request', 'Malformed request');
    if (this.isOverLimit) return dialect.refusal('rate', 'Rate limit reached');
    return { status: 200, body: dialect.reply(this.says, this.isCutOff) };
  }
}
