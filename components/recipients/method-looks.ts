import { AtSign, Bell, type LucideIcon, Mail, MessageSquare, Phone, Send } from 'lucide-react';
import type { MethodKind } from '@/lib/recipients/types';

interface MethodLook {
  icon: LucideIcon;
  /** What its address is called. */
  address: string;
  placeholder: string;
  inputMode?: 'email' | 'tel';
  help?: string;
}

const NUMBER = { address: 'Phone number', placeholder: '+1 415 555 0123', inputMode: 'tel' } as const;

export const METHOD_LOOKS: Record<MethodKind, MethodLook> = {
  email: { icon: Mail, address: 'Email address', placeholder: 'name@example.com', inputMode: 'email' },
  sms: { icon: MessageSquare, ...NUMBER },
  voice: { icon: Phone, ...NUMBER },
  slack: { icon: AtSign, address: 'Slack member', placeholder: 'Email address, member id or @name' },
  telegram: {
    icon: Send,
    address: 'Chat id',
    placeholder: '123456789',
    help: 'They must write to the bot once before it can write to them.',
  },
  ntfy: {
    icon: Bell,
    address: 'Topic',
    placeholder: 'a-name-that-is-hard-to-guess',
    help: 'Stored encrypted, and not shown again.',
  },
};
