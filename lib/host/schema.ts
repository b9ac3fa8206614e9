import { z } from 'zod';
import { parseEndpoint } from '@/lib/platform/network/endpoint';
import { textSchema } from '@/lib/platform/schema-parts';

export const MOST_HOST_ITEMS = 50;
export const TOP_PROCESSES = 5;

const percent = z.number().min(0).max(100);
const bytes = z.number().min(0);
const items = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(MOST_HOST_ITEMS).default([]);

const diskSchema = z.object({
  path: textSchema(500),
  usedPercent: percent.nullable().describe('Null if it could not be read.'),
  totalBytes: bytes.nullable(),
  freeBytes: bytes.nullable(),
  error: textSchema(500).nullable().default(null),
});

const busyProcessSchema = z.object({
  name: textSchema(200).describe('Never its command line, which may hold a secret.'),
  pid: z.int(),
  cpuPercent: percent.describe('Of all cores together.'),
  memoryPercent: percent,
});

export const hostReadingSchema = z
  .object({
    hostname: textSchema(255).min(1, 'Required'),
    uptimeSeconds: z.number().min(0),
    cpu: z.object({ usedPercent: percent, cores: z.int().min(1) }),
    memory: z.object({
      usedPercent: percent.describe('Without the caches that the system would give back.'),
      totalBytes: bytes,
      availableBytes: bytes,
    }),
    disks: items(diskSchema),
    processes: items(z.object({ name: textSchema(200), running: z.int().min(0) })).describe(
      'How many run under each name that was asked for.',
    ),
    topByCpu: items(busyProcessSchema),
    topByMemory: items(busyProcessSchema),
    reachability: items(
      z.object({
        target: textSchema(300).describe('As `host:port`.'),
        latencyMs: z.number().min(0).nullable().describe('Null if it was not reached.'),
        error: textSchema(500).nullable().default(null),
      }),
    ),
  })
  .meta({ id: 'HostReading', description: 'A machine’s state, as `tocsin check` reads it.' });

export type HostReading = z.infer<typeof hostReadingSchema>;

export const reachTargetSchema = textSchema(300).refine(
  (text) => parseEndpoint(text)?.port !== undefined,
  'Must be a host and a port, such as db.example.com:5432',
);

/** What to read besides CPU and memory. */
export interface HostQuery {
  /** Any path on each file system. By default the root. */
  disks?: string[];
  /** Names of processes to count. */
  processes?: string[];
  /** `host:port` pairs to open a TCP connection to. */
  reach?: string[];
  /** Whether to list the busiest processes. True by default. */
  top?: boolean;
}
