import ipaddr from 'ipaddr.js';
import { judgeAddress } from '@/lib/platform/network/address-guard';
import type { Message } from '../message';

const PRIVATE_SUFFIX =
  /\.(localhost|local|localdomain|internal|intranet|lan|home|corp|home\.arpa|svc|test|invalid)$/;

/** Twilio refuses the whole message when it dislikes the callback's host, so doubt means no callback. */
export function isReachableByTwilio(publicUrl: string): boolean {
  const host = new URL(publicUrl).hostname.replace(/^\[|\]$|\.$/g, '');
  if (ipaddr.isValid(host)) return judgeAddress(host, []) === 'public';
  return host.includes('.') && !host.includes('_') && !PRIVATE_SUFFIX.test(host);
}

export const REPLIES_PATH = '/api/callbacks/twilio/replies';

export function keyPressUrl(publicUrl: string, deliveryId: string): string {
  return `${publicUrl}/api/callbacks/twilio/keys/${deliveryId}`;
}

/** Tocsin's address, if the message is about an open incident and Twilio could pass on an answer to it. */
export function answerableAt({ incident }: Message): string | undefined {
  const isAnswerable = incident?.status === 'open' && isReachableByTwilio(incident.url);
  return isAnswerable ? incident.url.replace(/\/incidents\/[^/]*$/, '') : undefined;
}

export function statusCallbackUrl(publicUrl: string, channelId: string, deliveryId: string): string {
  return `${publicUrl}/api/callbacks/twilio/${channelId}/status/${deliveryId}`;
}
