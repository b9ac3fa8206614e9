import type { z } from 'zod';
import type { Role } from '@/lib/access/roles';

/** What a route says of itself. The OpenAPI document is made from this, and tests hold the route to it. */
export interface Operation {
  /** In the imperative: "Snooze an incident". */
  summary: string;
  description?: string;
  /** The least role that `lib` lets through. */
  role: Role;
  /** Whether it also takes an operator of the installation. */
  operator?: boolean;
  query?: z.ZodType;
  /** For PATCH, the schema of the whole: each of its fields is documented as optional. */
  body?: z.ZodType;
  /** Request headers that it honours, with what each does. */
  headers?: Record<string, string>;
  /** 200 by default, and 204 without an `answer`. */
  status?: number;
  /** The JSON that it answers with, or the media types of anything else. */
  answer?: z.ZodType | string | string[];
  /** Other statuses that carry the same `answer`, with what each means. */
  otherStatuses?: Record<number, string>;
  /** The media type of a body that the route reads for itself. */
  rawBody?: string;
}
