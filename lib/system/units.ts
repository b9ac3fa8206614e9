import { describeDuration } from '@/lib/platform/text';
import type { CheckView } from './schema';

export const MEGABYTE = 1024 * 1024;

export function describeBytes(bytes: number): string {
  const megabytes = bytes / MEGABYTE;
  if (megabytes < 1) return `${Math.ceil(bytes / 1024)} kB`;
  return megabytes < 10_000
    ? `${Math.round(megabytes).toLocaleString('en')} MB`
    : `${(megabytes / 1024).toFixed(1)} GB`;
}

export function describeLag(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)} ms`;
  return milliseconds < 10_000
    ? `${Number((milliseconds / 1000).toFixed(1))} s`
    : describeDuration(milliseconds);
}

export function describeAmount(unit: CheckView['unit'], amount: number): string {
  return unit === 'bytes' ? describeBytes(amount) : describeLag(amount);
}
