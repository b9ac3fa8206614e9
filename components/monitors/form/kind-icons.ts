import {
  Activity,
  Cable,
  CalendarClock,
  Database,
  Globe,
  HeartPulse,
  type LucideIcon,
  Radar,
  Send,
  Server,
  ShieldCheck,
  Signpost,
} from 'lucide-react';

const ICONS: Record<string, LucideIcon> = {
  http: Globe,
  tcp: Cable,
  udp: Send,
  ping: Radar,
  dns: Signpost,
  tls: ShieldCheck,
  domain: CalendarClock,
  heartbeat: HeartPulse,
  host: Server,
  query: Database,
};

export function iconOfKind(id: string): LucideIcon {
  return ICONS[id] ?? Activity;
}
