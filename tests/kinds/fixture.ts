import type { Failure } from '@/lib/channels/kinds/outcome';
import type { Vault } from '@/lib/channels/kinds/context';
import type { Answer } from '../support/stand-ins/stand-in';

/** A stand-in on loopback that refuses what the real service would, and a channel that leads to it. */
export interface RunningService<Refusal = Answer> {
  /** As a person would enter it. Each secret in it is long enough to be searched for. */
  config: Record<string, unknown>;
  /** Such as `TOCSIN_BASE_URL_*`. */
  env?: Record<string, string>;
  vault?: Vault;
  /** What must never be shown, listed here so that a setting wrongly left unmarked is caught. */
  secrets: string[];
  /** How many messages it has taken. */
  accepted(): number;
  /** Answers the next message so, as often as the kind asks within one attempt. */
  refuse(refusal: Refusal): void;
  close(): Promise<void>;
}

export interface DocumentedError<Refusal = Answer> {
  name: string;
  refusal: Refusal;
  /** `class`, and whatever else matters. */
  expected: Partial<Failure>;
  /** A word that the fix must hold. */
  fix?: RegExp;
}

/** What the conformance suite needs of a kind: the default export of `fixtures/<kind id>.ts`. */
export interface KindFixture<Body = any, Refusal = Answer> {
  /** With `http`, the suite also checks how bare statuses and `Retry-After` are classed. */
  transport: 'http' | 'smtp' | 'none';
  start(): Promise<RunningService<Refusal>>;
  /** Throws if a rendered body, card or plain, breaks a limit or holds a live mention or markup. */
  checkPayload(body: Body): void;
  /** What a reader would see or hear, with escapes undone and the addresses of links included. */
  visibleText(body: Body): string;
  /** For a kind that cannot carry a link, such as a call. */
  linkless?: boolean;
  errors: DocumentedError<Refusal>[];
}

/** Rows of an error table that differ only in the provider's code. */
export function documented<Code extends string | number, Refusal = Answer>(
  codes: Code[],
  refusal: (code: Code) => Refusal,
  expected: Partial<Failure>,
  fix?: RegExp,
): DocumentedError<Refusal>[] {
  return codes.map((code) => ({ name: String(code), refusal: refusal(code), expected, fix }));
}

export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(stringsIn) : [];
}

/** Every object inside a payload, itself included. */
export function nodesIn(value: unknown): any[] {
  return typeof value === 'object' && value ? [value, ...Object.values(value).flatMap(nodesIn)] : [];
}
