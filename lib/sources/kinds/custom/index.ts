import { notUnderstood } from '../reading';
import { curlStep } from '../setup';
import type { SourceKind } from '../types';
import { SHARED_SECRET } from '../verify';
import { applyMapping } from './apply';

export const custom: SourceKind = {
  id: 'custom',
  name: 'Any other JSON',
  summary: 'Send one request, then say which of its values are the title, status and so on.',
  ...SHARED_SECRET,
  detect: () => false,
  parse: ({ body }, mapping) =>
    mapping ? applyMapping(mapping, body) : notUnderstood('This source has no mapping yet.'),
  setup: ({ url }) => [
    curlStep('Have the tool post to this address, or post a sample of its body yourself.', url, {
      check: 'Disk space',
      host: 'db-1',
      state: 'down',
    }),
    { text: 'Write the mapping against that request, then replay it.' },
  ],
};
