import { cloudwatch } from './cloudwatch';
import { notUnderstood } from './reading';
import { urlStep } from './setup';
import type { SourceKind, SourceRequest } from './types';
import { verifySharedSecret } from './verify';

export function createAuto(detectKind: (request: SourceRequest) => SourceKind | undefined): SourceKind {
  return {
    id: 'auto',
    name: 'Detect automatically',
    summary: 'Any of the formats here, told apart by each request’s shape.',
    verificationFields: [
      {
        name: 'secret',
        label: 'Secret',
        help: 'If set, each request must be signed with it in its sender’s way, or carry it as a bearer token, a basic password or X-Tocsin-Secret.',
      },
    ],
    // The sender chooses the format, so no format may pass with less than the settings ask for.
    async verify(request, settings, tools) {
      if (settings.topicArn) return cloudwatch.verify(request, settings, tools);
      const shared = verifySharedSecret(request, settings);
      return shared.ok ? shared : ((await detectKind(request)?.verify(request, settings, tools)) ?? shared);
    },
    detect: (request) => detectKind(request) !== undefined,
    parse: (request) =>
      detectKind(request)?.parse(request) ??
      notUnderstood('The body is in no format that Tocsin knows. Give the source a mapping to read it by.'),
    setup: ({ url }) => [urlStep('Give this address to any tool that sends webhooks.', url)],
  };
}
