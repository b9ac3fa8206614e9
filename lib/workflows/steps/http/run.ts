import { type Json, parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpReply } from '@/lib/platform/network/types';
import { oneLine, shorten } from '@/lib/platform/text';
import { StepError, type StepRunner } from '../step';
import type { HttpConfig, HttpOutput } from './definition';
import { sealFetched } from './fetched-secrets';
import { composeRequest, isAccepted, sendRequest } from './request';

function outputOf({ status, headers, text, bytes }: HttpReply): HttpOutput {
  return {
    status,
    headers: Object.fromEntries(Object.entries(headers).filter(([name]) => name !== 'set-cookie')),
    body: (parseJsonOrUndefined(text.replace(/^\uFEFF/, '')) ?? text) as Json,
    truncated: !bytes,
  };
}

export const runner: StepRunner<HttpConfig> = {
  async run(config, step) {
    const reply = await sendRequest(await composeRequest(config, step), step);
    const output = await sealFetched(step, outputOf(reply));
    if (isAccepted(config.statuses, reply.status)) return { output };
    const isRedirect = reply.status >= 300 && reply.status < 400;
    const detail = isRedirect ? 'Redirects are not followed.' : shorten(oneLine(step.mask(reply.text)), 200);
    throw new StepError(`The reply had the status ${reply.status}. ${detail}`.trim(), { output });
  },
  async dryRun(config, step) {
    await composeRequest(config, step);
    const output: HttpOutput = {
      status: config.statuses[0] ?? 200,
      headers: {},
      body: null,
      truncated: false,
    };
    return { output };
  },
};
