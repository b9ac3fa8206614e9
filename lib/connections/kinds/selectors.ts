import { ProviderError } from './provider-error';
import type { Matcher } from './types';

// PromQL and LogQL write label matchers alike, with Go's strings and regular expressions.

export function labelFault(name: string): string | undefined {
  return /^[a-z_]\w*$/i.test(name) ? undefined : 'Must be letters, digits and _, and not start with a digit';
}

export function labelName(name: string): string {
  if (labelFault(name)) throw new ProviderError(`“${name}” is not a valid label name.`);
  return name;
}

/** Every escape that JSON writes for well-formed text is also Go's. */
export function quoted(text: string): string {
  return JSON.stringify(text.toWellFormed());
}

export function literalPattern(text: string): string {
  return text.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&');
}

export function labelMatchers(matchers: Matcher[], labels: Record<string, string> = {}): string[] {
  return [
    ...matchers.map(({ name, value, loose }) =>
      loose
        ? `${labelName(name)}=~${quoted(`${literalPattern(value)}|`)}`
        : `${labelName(name)}=${quoted(value)}`,
    ),
    ...Object.entries(labels).map(([name, value]) => `${labelName(name)}=${quoted(value)}`),
  ];
}

/** The same for equal labels in any order. */
export function selectorOf(labels: Record<string, string>): string {
  const pairs = Object.entries(labels).map(([name, value]) => `${name}=${quoted(value)}`);
  return `{${pairs.sort().join(',')}}`;
}
