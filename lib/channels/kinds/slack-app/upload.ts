import { z } from 'zod';
import { timeToSend } from '@/lib/platform/network/timeouts';
import { httpFailure, isSuccess } from '../classify';
import { SendFailure } from '../outcome';
import { callSlack, isSlackAddress, type SlackContext } from './api';

export interface SlackFile {
  filename: string;
  title: string;
  content: Uint8Array;
}

/** A file that Slack holds, and shows nobody until it is shared. */
export interface StagedFile {
  id: string;
  title: string;
}

export async function stageFile(
  context: SlackContext,
  { filename, title, content }: SlackFile,
): Promise<StagedFile> {
  const { upload_url: url, file_id: id } = await callSlack(
    context,
    'files.getUploadURLExternal',
    { form: { filename, length: String(content.byteLength) } },
    {
      upload_url: z.string().refine((address) => isSlackAddress(address, context.baseUrl('SLACK', ''))),
      file_id: z.string(),
    },
  );
  // Whoever has the address can upload.
  context.conceal(new URL(url).pathname);
  const headers = { 'content-type': 'application/octet-stream' };
  const reply = await context.http({
    method: 'POST',
    url,
    headers,
    body: content,
    timeoutMs: timeToSend(content.byteLength),
  });
  if (!isSuccess(reply)) {
    const failure = httpFailure('Slack’s file store', reply, context.now);
    // The address serves this one file, so its refusal says nothing about the token.
    throw new SendFailure(
      failure.class === 'retry' ? failure : { ...failure, class: 'message', malformed: false },
    );
  }
  return { id, title };
}

/** `channel` is a conversation's id, as `chat.postMessage` answers it; a member's id will not do. */
export async function shareFiles(
  context: SlackContext,
  files: StagedFile[],
  { channel, threadTs }: { channel: string; threadTs?: string },
): Promise<void> {
  const json = { files, channel_id: channel, thread_ts: threadTs };
  await callSlack(context, 'files.completeUploadExternal', { json }, {});
}
