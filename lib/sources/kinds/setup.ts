import type { SetupStep } from './types';

export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A step whose snippet is the source's address. */
export function urlStep(text: string, url: string): SetupStep {
  return { text, snippet: { language: 'text', code: url } };
}

export function jsonStep(text: string, value: unknown): SetupStep {
  return { text, snippet: { language: 'json', code: JSON.stringify(value, null, 2) } };
}

export function curlStep(text: string, url: string, body: unknown): SetupStep {
  const code = [
    `curl ${shellQuote(url)}`,
    `-H 'Content-Type: application/json'`,
    `-d ${shellQuote(JSON.stringify(body))}`,
  ].join(' \\\n  ');
  return { text, snippet: { language: 'shell', code } };
}
