import {
  Hash,
  Inbox,
  type LucideIcon,
  Mail,
  MessageCircle,
  MessageSquareText,
  MessagesSquare,
  Phone,
  Send,
  Siren,
  Smartphone,
  Users,
  Webhook,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { PreviewFormat } from '@/lib/channels/kinds/types';

/** By format, so that a new kind needs no line here. */
const ICONS: Record<PreviewFormat, LucideIcon> = {
  json: Webhook,
  inbox: Inbox,
  slack: Hash,
  'adaptive-card': Users,
  'google-chat': MessagesSquare,
  discord: MessageCircle,
  mattermost: MessageCircle,
  telegram: Send,
  ntfy: Smartphone,
  pagerduty: Siren,
  email: Mail,
  sms: MessageSquareText,
  voice: Phone,
};

export function KindIcon({
  format = 'json',
  className,
}: {
  format?: PreviewFormat;
  className: string;
}): ReactNode {
  const Icon = ICONS[format];
  return <Icon className={className} />;
}
