import { recipientAddresses } from '@/lib/channels/kinds/mail/addressing';
import type { Failure } from '@/lib/channels/kinds/outcome';
import type { DraftChannel } from '@/lib/channels/open';
import { EXPIRED } from '@/lib/deliveries/waiting';
import type { Runtime } from '@/lib/platform/runtime';
import { reportWithoutRequest } from './bare-reports';
import type { Job, SendReport } from './job';
import { sendJob } from './send';

const FIND_UNVERIFIED = `
  SELECT wanted AS address FROM workspaces w, unnest($2::text[]) wanted
  WHERE w.id = $1 AND w.require_verified_addresses AND NOT EXISTS (
    SELECT 1 FROM address_verifications v
    WHERE v.workspace_id = w.id AND v.address = lower(wanted) AND v.verified_at IS NOT NULL
  )`;

function unverified(addresses: string[]): Failure {
  return {
    ok: false,
    class: 'message',
    code: 'unverified_address',
    cause: `This workspace sends only to verified addresses, and these are not: ${addresses.join(', ')}.`,
    fix: 'Verify them under Settings, Addresses, then retry the message.',
  };
}

/** Sends, unless it has expired, or the workspace requires verified addresses and one is not. */
export async function sendIfVerified(runtime: Runtime, channel: DraftChannel, job: Job): Promise<SendReport> {
  const { letter, expiresAt } = job.content.enclosures ?? {};
  if (expiresAt && new Date(expiresAt) <= runtime.clock.now())
    return reportWithoutRequest(job, { ...EXPIRED, ok: false }, runtime.clock.now());
  const own = channel.kind.addresses?.(channel.config);
  if (!own) return sendJob(runtime, channel, job);
  const wanted = letter ? recipientAddresses(letter) : job.address ? [job.address] : own;
  const rows = await runtime.sql.query<{ address: string }>(FIND_UNVERIFIED, [channel.workspaceId, wanted]);
  if (rows.length === 0) return sendJob(runtime, channel, job);
  return reportWithoutRequest(job, unverified(rows.map(({ address }) => address)), runtime.clock.now());
}
