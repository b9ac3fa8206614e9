import type { LanguageModel } from 'ai';
import type { ProviderKindId } from './kinds';

export interface ModelAccess {
  baseURL: string;
  /** Never left undefined, which would make the SDK take one from the server's environment. */
  apiKey: string;
  fetch: typeof fetch;
}

type LoadModel = (access: ModelAccess, model: string) => Promise<LanguageModel>;

// The SDK is large and seldom used, so it loads on demand, and from node_modules rather than Next's bundle.
const openAiCompatible: LoadModel = async (access, model) =>
  (await import(/* turbopackIgnore: true */ '@ai-sdk/openai-compatible')).createOpenAICompatible({
    name: 'provider',
    ...access,
  })(model);

export const LOAD_MODEL: Record<ProviderKindId, LoadModel> = {
  openai: async (access, model) =>
    (await import(/* turbopackIgnore: true */ '@ai-sdk/openai')).createOpenAI(access).chat(model),
  claude: async (access, model) =>
    (await import(/* turbopackIgnore: true */ '@ai-sdk/anthropic')).createAnthropic(access)(model),
  gemini: async (access, model) =>
    (await import(/* turbopackIgnore: true */ '@ai-sdk/google')).createGoogleGenerativeAI(access)(model),
  mistral: async (access, model) =>
    (await import(/* turbopackIgnore: true */ '@ai-sdk/mistral')).createMistral(access)(model),
  copilot: openAiCompatible,
  grok: openAiCompatible,
  ollama: openAiCompatible,
};
