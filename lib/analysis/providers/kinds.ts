export interface ProviderKind {
  label: string;
  baseUrl: string;
  /** Only a hint: providers retire models, so none is a default. */
  exampleModel: string;
  needsKey: boolean;
}

export const PROVIDER_KINDS = {
  openai: {
    label: 'OpenAI',
    baseUrl: 'https://api.openai.com/v1',
    exampleModel: 'gpt-5.4-mini',
    needsKey: true,
  },
  claude: {
    label: 'Claude',
    baseUrl: 'https://api.anthropic.com/v1',
    exampleModel: 'claude-sonnet-5',
    needsKey: true,
  },
  gemini: {
    label: 'Gemini',
    baseUrl: 'https://generativelanguage.googleapis.com/v1beta',
    exampleModel: 'gemini-flash-latest',
    needsKey: true,
  },
  copilot: {
    label: 'Copilot',
    baseUrl: 'https://api.githubcopilot.com',
    exampleModel: 'gpt-5-mini',
    needsKey: true,
  },
  grok: { label: 'Grok', baseUrl: 'https://api.x.ai/v1', exampleModel: 'grok-4', needsKey: true },
  ollama: {
    label: 'Ollama',
    baseUrl: 'http://127.0.0.1:11434/v1',
    exampleModel: 'llama3.2',
    needsKey: false,
  },
  mistral: {
    label: 'Mistral',
    baseUrl: 'https://api.mistral.ai/v1',
    exampleModel: 'mistral-small-latest',
    needsKey: true,
  },
} satisfies Record<string, ProviderKind>;

export type ProviderKindId = keyof typeof PROVIDER_KINDS;

export const PROVIDER_KIND_IDS = Object.keys(PROVIDER_KINDS) as [ProviderKindId, ...ProviderKindId[]];
