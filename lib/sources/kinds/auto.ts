import { notUnderstood } from './reading';
import { urlStep } from './setup';
import type { SourceKind, SourceRequest } from './types';
import { SHARED_SECRET } from './verify';

export function createAuto(detectKind: (request: SourceRequest) => SourceKind | undefined): SourceKind {
  return {
    id: 'auto',
    name: 'Detect automatically',
    summary: 'Any of the formats here, told apart by each request’s shape.',
    ...SHARED_SECRET,
    detect: (request) => detectKind(request) !== undefined,
    parse: (request) =>
      detectKind(request)?.parse(request) ?? notUnderstood('The body is in no format that Tocsin knows.'),
    setup: ({ url }) => [urlStep('Give this address to any tool that sends webhooks.', url)],
  };
}
