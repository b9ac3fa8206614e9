import type { z } from 'zod';
import { DEFAULT_THRESHOLD, type Threshold, type Thresholds } from '@/lib/host/judge';
import { type HostQuery, MOST_HOST_ITEMS, reachTargetSchema } from '@/lib/host/schema';
import { textSchema } from '@/lib/platform/schema-parts';
import { shorten } from '@/lib/platform/text';
import type { CheckFlags, Resource } from './flags';

function readList(flag: string, item: z.ZodType<string>, typed: string[] = []): string[] {
  if (typed.length > MOST_HOST_ITEMS) throw new Error(`${flag} takes at most ${MOST_HOST_ITEMS} values.`);
  return typed.map((text) => {
    const { data, error } = item.safeParse(text);
    if (error) throw new Error(`${flag} “${shorten(text, 60)}”: ${error.issues[0]?.message}.`);
    return data;
  });
}

export function queryOf({ disk, process, reach, top }: CheckFlags): HostQuery {
  return {
    disks: readList('--disk', textSchema(500).min(1, 'Must be a path'), disk),
    processes: readList('--process', textSchema(200), process),
    reach: readList('--reach', reachTargetSchema, reach),
    top,
  };
}

function thresholdOf(flags: CheckFlags, resource: Resource): Threshold {
  const warning = flags[`${resource}Warning`] ?? flags.warning;
  const critical = flags[`${resource}Critical`] ?? flags.critical ?? DEFAULT_THRESHOLD.critical;
  if (warning === undefined) return { warning: Math.min(DEFAULT_THRESHOLD.warning, critical), critical };
  if (warning <= critical) return { warning, critical };
  throw new Error(`The ${resource} warning, ${warning}%, is above the critical threshold, ${critical}%.`);
}

export function thresholdsOf(flags: CheckFlags): Thresholds {
  return {
    cpu: thresholdOf(flags, 'cpu'),
    memory: thresholdOf(flags, 'memory'),
    disk: thresholdOf(flags, 'disk'),
  };
}

/** A refusal never quotes it, as it holds the token. */
export function reportUrlOf({ report }: CheckFlags, fromEnvironment = ''): string | undefined {
  if (report === undefined) return undefined;
  const url = (report === true ? fromEnvironment : report).trim();
  if (!url) throw new Error('--report needs a host monitor’s URL, after the flag or in TOCSIN_MONITOR_URL.');
  if (/^https?:\/\/\S+$/i.test(url) && URL.canParse(url)) return url.replace(/\/+$/, '');
  throw new Error('A host monitor’s URL looks like https://tocsin.example.com/api/heartbeat/TOKEN.');
}
