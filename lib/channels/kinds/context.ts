import type { JsonObject } from '@/lib/platform/json';
import type { SmtpReply, SmtpRequest } from '@/lib/platform/network/smtp';
import type { HttpReply, HttpRequest } from '@/lib/platform/network/types';

/** What a kind keeps for itself, encrypted: signing secrets, OAuth tokens. Never shown. */
export type Vault = JsonObject;

/** What a kind may use to reach its service. Requests are guarded, recorded and redacted by the caller. */
export interface KindContext<Config> {
  channelId: string | null;
  config: Config;
  now: Date;
  /** Tocsin's public address, without a trailing slash. */
  publicUrl: string;
  vault: Vault;
  /**
   * Calls `change` with the vault as now stored, in one process at a time, then stores and answers with
   * its result. A token is therefore renewed once, however many workers need it.
   */
  updateVault(change: (stored: Vault) => Promise<Vault> | Vault): Promise<Vault>;
  /** `TOCSIN_BASE_URL_<name>` if that is set, else `standard`. */
  baseUrl(name: string, standard: string): string;
  /** Keeps a value in this process for this channel and these settings. A failed `load` is not kept. */
  cached<Value>(key: string, ttlMs: number, load: () => Promise<Value>): Promise<Value>;
  /** Keeps a secret that is not in the settings or the vault, such as a derived token, out of all records. */
  conceal(secret: string): void;
  /** The last request made is the one stored with the attempt, unless it is an `aside` to the message itself. */
  http(request: HttpRequest, options?: { aside?: boolean }): Promise<HttpReply>;
  smtp(request: SmtpRequest): Promise<SmtpReply>;
}
