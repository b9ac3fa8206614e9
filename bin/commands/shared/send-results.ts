import type { SendResult } from '@/lib/channels/schema';
import type { Result } from './command';
import { EXIT } from './exit-codes';

export type NamedResult = Pick<SendResult, 'success' | 'error' | 'warnings' | 'receipt'> & { name: string };

function describe({ name, success, error, warnings, receipt }: NamedResult): string {
  const taken = receipt === 'accepted' ? 'accepted for delivery' : 'delivered';
  const verdict = success ? `${name}: ${taken}.` : `${name}: failed. ${error}`;
  return [verdict, ...warnings.map((warning) => `  Warning: ${warning}`)].join('\n');
}

/** One failure fails the command, whatever else arrived. */
export function reportSends(results: NamedResult[]): Result {
  return {
    json: { results },
    text: results.map(describe).join('\n'),
    exitCode: results.every(({ success }) => success) ? EXIT.ok : EXIT.failed,
  };
}
