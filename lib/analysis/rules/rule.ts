import { shorten } from '@/lib/platform/text';
import type { Evidence, OtherIncident } from '../evidence';
import type { Recommendation } from '../schema';

export type Rule = (evidence: Evidence, publicUrl: string) => Recommendation[];

export const MOST_LINKS = 5;

export function linkTo(
  { id, number, title }: OtherIncident,
  publicUrl: string,
): Recommendation['links'][number] {
  return { label: `#${number} ${shorten(title, 80)}`, url: `${publicUrl}/incidents/${id}` };
}
