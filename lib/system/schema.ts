import { z } from 'zod';
import { idSchema, timestampSchema } from '@/lib/platform/schema-parts';

export const PROCESS_ROLES = ['web', 'worker'] as const;
export type ProcessRole = (typeof PROCESS_ROLES)[number];

export const CHECK_NAMES = ['memory', 'event-loop-lag', 'backlog'] as const;
export type CheckName = (typeof CHECK_NAMES)[number];

const processSchema = z.object({
  id: idSchema,
  role: z.enum(PROCESS_ROLES),
  host: z.string(),
  pid: z.int(),
  version: z.string(),
  alive: z.boolean().describe('Seen in the last 10 seconds.'),
  startedAt: timestampSchema,
  seenAt: timestampSchema,
  memoryBytes: z.number().describe('Resident memory.'),
  eventLoopLagMs: z.int().describe('Its longest stall in the 10 seconds before it was seen.'),
});
export type ProcessView = z.infer<typeof processSchema>;

const backlogSchema = z.object({
  pending: z.int(),
  retrying: z.int(),
  held: z.int(),
  deliveryLagMs: z
    .number()
    .describe('How long the oldest delivery that could be sent has waited for a worker.'),
  timerLagMs: z.number().describe('How late the oldest escalation step or other timer is.'),
});
export type Backlog = z.infer<typeof backlogSchema>;

const checkSchema = z.object({
  name: z.enum(CHECK_NAMES),
  unit: z.enum(['bytes', 'ms']),
  value: z.number().describe('The worst present reading.'),
  threshold: z.number().nullable().describe('Null when the check is switched off.'),
  degradedSince: timestampSchema.nullable(),
});
export type CheckView = z.infer<typeof checkSchema>;

const heartbeatSchema = z.object({
  status: z.enum(['off', 'waiting', 'sent', 'withheld', 'failed']),
  reason: z.string().nullable().describe('Why it was withheld, or failed.'),
  lastSentAt: timestampSchema.nullable(),
});
export type HeartbeatView = z.infer<typeof heartbeatSchema>;

const queueSchema = z.object({
  backend: z.enum(['postgres', 'redis']),
  lagMs: z
    .int()
    .nullable()
    .describe('How long the latest trial wake-up took to reach a worker. Null if none has for a minute.'),
});
export type QueueView = z.infer<typeof queueSchema>;

export const systemSchema = z.object({
  processes: z.array(processSchema).describe('The living, and those that vanished in the last hour.'),
  checks: z.array(checkSchema),
  noticeWorkspace: z
    .object({ id: idSchema, name: z.string() })
    .describe('The workspace that gets `health.degraded` and `health.recovered`.'),
  queue: queueSchema,
  backlog: backlogSchema,
  database: z.object({ version: z.string(), sizeBytes: z.number() }),
  retention: z.object({
    historyDays: z.int().describe('For a workspace that has not chosen its own.'),
    auditDays: z.int(),
    oldestEventAt: timestampSchema.nullable(),
  }),
  heartbeat: heartbeatSchema,
});
export type SystemView = z.infer<typeof systemSchema>;

export const systemStatusSchema = z.object({ workerAlive: z.boolean() });
export type SystemStatus = z.infer<typeof systemStatusSchema>;
