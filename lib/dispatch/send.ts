import { createKindContext } from '@/lib/channels/kind-context';
import { buildCard } from '@/lib/channels/kinds/card';
import type { Message } from '@/lib/channels/kinds/message';
import { classifyNetworkError } from '@/lib/channels/kinds/network-failure';
import { type Failure, isSendFailure, type Outcome } from '@/lib/channels/kinds/outcome';
import type { KindContext } from '@/lib/channels/kinds/context';
import type { Rendered } from '@/lib/channels/kinds/types';
import type { DraftChannel } from '@/lib/channels/open';
import { type Redactor, redactorFor } from '@/lib/channels/redaction';
import { acknowledgeUrl, signAcknowledgeToken } from '@/lib/deliveries/acknowledge-token';
import { toMessage } from '@/lib/deliveries/message';
import { DAY } from '@/lib/platform/clock';
import { messageOf } from '@/lib/platform/errors';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Runtime } from '@/lib/platform/runtime';
import { shorten, storableText } from '@/lib/platform/text';
import { addressOwner } from '@/lib/recipients/types';
import { withAttachments } from './attachments';
import { reportWithoutRequest } from './bare-reports';
import type { AttemptResult, Job, SendReport } from './job';
import { withinSmsQuota } from './sms-quota';
import { Tape } from './tape';

const SENT_AS_PLAIN_TEXT = 'The service rejected the card, so the message was sent as plain text.';
const NOT_ATTACHED = 'This kind of channel carries no files, so the message went without its attachment.';

/** Trying again would fail the same way, keep back the incident's later messages, and in the end pause the channel. */
function unrenderable(error: unknown): Failure {
  return {
    ok: false,
    class: 'message',
    code: 'internal',
    cause: `Tocsin itself failed while writing the message: ${messageOf(error)}`,
    fix: 'Report it as a bug, with this text, and retry the message once that is mended.',
    malformed: true,
  };
}

function explain(error: unknown): Failure {
  if (isSendFailure(error)) return error.failure;
  if (isNetworkError(error)) return classifyNetworkError(error);
  return {
    ok: false,
    class: 'retry',
    code: 'internal',
    cause: `Tocsin itself failed while sending: ${messageOf(error)}`,
    fix: 'It is tried again. If it keeps failing, report it as a bug, with this text.',
  };
}

function cleanText(text: string, redactor: Redactor): string {
  return storableText(shorten(redactor.text(text), 1000));
}

/** Outcomes quote the service's words, so they are treated like any other reply. */
function tidy(outcome: Outcome, job: Job, redactor: Redactor): Outcome {
  const waitMs = outcome.waitMs && outcome.waitMs > 0 ? Math.min(outcome.waitMs, DAY) : undefined;
  if (outcome.ok) return { ...outcome, waitMs };
  const [code, cause, fix] = [outcome.code, outcome.cause, outcome.fix].map((text) =>
    cleanText(text, redactor),
  ) as [string, string, string];
  // One person who blocked the bot must not stop everyone else's messages.
  const isPersonal = job.address !== null && outcome.destinationOnly && outcome.class === 'credential';
  return { ...outcome, class: isPersonal ? 'message' : outcome.class, code, cause, fix, waitMs };
}

function realAddress({ secrets }: Runtime, job: Job, context: KindContext<unknown>): string | null {
  if (!job.sealedAddress || !job.recipientId) return job.address;
  const address = secrets.open(job.sealedAddress, addressOwner(job.recipientId)) as string;
  context.conceal(address);
  return address;
}

/** Made at each attempt, so that a message that was held for long still has a link that lasts. */
function personalLink(runtime: Runtime, channel: DraftChannel, job: Job): string | undefined {
  if (!job.recipientId || job.address === null || job.snapshot?.status !== 'open') return undefined;
  const token = signAcknowledgeToken(runtime, job.id);
  redactorFor(channel).conceal(token);
  return acknowledgeUrl(runtime.settings.publicUrl, token);
}

async function attempt(
  runtime: Runtime,
  channel: DraftChannel,
  job: Job,
  message: Message,
  render: () => Rendered<unknown>,
): Promise<AttemptResult & { warnings: string[] }> {
  const { kind, config } = channel;
  const base = createKindContext(runtime, channel);
  const tape = new Tape({ http: base.http, smtp: base.smtp });
  const context = Object.assign(base, {
    http: tape.http,
    smtp: tape.smtp,
    message,
    thread: job.thread,
    address: realAddress(runtime, job, base),
  });
  const started = performance.now();
  let outcome: Outcome;
  let rendered: Rendered<unknown> | undefined;
  try {
    rendered = render();
    const { body, warnings } = rendered;
    const { attachments } = message;
    if (attachments && !kind.attaches) rendered = { ...rendered, warnings: [...warnings, NOT_ATTACHED] };
    const reply = await (attachments && kind.attaches
      ? withAttachments(runtime, channel.workspaceId, attachments, (files) =>
          kind.send(body, { ...context, files }),
        )
      : kind.send(body, context));
    outcome = kind.classify(reply, { config, now: runtime.clock.now() });
  } catch (error) {
    outcome = rendered || isSendFailure(error) ? explain(error) : unrenderable(error);
  }
  const redactor = redactorFor(channel);
  return {
    startedAt: context.now,
    durationMs: Math.round(performance.now() - started),
    ...tape.exchange(redactor),
    outcome: tidy(outcome, job, redactor),
    warnings: [...(rendered?.warnings ?? []), ...((outcome.ok && outcome.warnings) || [])].map((text) =>
      cleanText(text, redactor),
    ),
  };
}

export async function renderAndSend(runtime: Runtime, channel: DraftChannel, job: Job): Promise<SendReport> {
  const { kind, config } = channel;
  const message = toMessage(job, job.content, runtime.settings.publicUrl);
  const link = personalLink(runtime, channel, job);
  const attemptWith = (render: typeof kind.render): ReturnType<typeof attempt> =>
    attempt(runtime, channel, job, message, () => {
      const card = buildCard(message, channel.card, link);
      const rendered = render(card, config);
      return { ...rendered, warnings: [...new Set([...card.warnings, ...rendered.warnings])] };
    });

  const first = await attemptWith(kind.render.bind(kind));
  if (first.outcome.ok || !first.outcome.malformed || !kind.renderPlain) {
    return { job, attempts: [first], outcome: first.outcome, warnings: first.warnings };
  }
  const plain = await attemptWith(kind.renderPlain.bind(kind));
  const warnings = plain.outcome.ok ? [SENT_AS_PLAIN_TEXT, ...plain.warnings] : plain.warnings;
  return { job, attempts: [first, plain], outcome: plain.outcome, warnings };
}

/** Renders and sends one message. Tests and real deliveries both come through here. A failure is in the report. */
export async function sendJob(runtime: Runtime, channel: DraftChannel, job: Job): Promise<SendReport> {
  const send = (): Promise<SendReport> =>
    renderAndSend(runtime, channel, job).catch((error: unknown) =>
      reportWithoutRequest(job, tidy(unrenderable(error), job, redactorFor(channel)), runtime.clock.now()),
    );
  if (!channel.kind.usesSmsQuota) return send();
  const result = await withinSmsQuota(runtime, channel, send);
  return 'outcome' in result ? result : reportWithoutRequest(job, result, runtime.clock.now());
}
