import {
  Activity,
  BadgeCheck,
  BellOff,
  BookOpen,
  Building2,
  CalendarClock,
  ChartColumn,
  Database,
  FileCode,
  Flame,
  HeartPulse,
  Inbox,
  KeyRound,
  Layers,
  LayoutDashboard,
  Lightbulb,
  ListOrdered,
  LogIn,
  type LucideIcon,
  Play,
  Plug,
  Radar,
  Radio,
  Route,
  ScrollText,
  Send,
  Settings,
  Siren,
  UserRound,
  Users,
  Webhook,
  Workflow,
} from 'lucide-react';
import type { Actor } from '@/lib/access/context';
import { hasRole, type Role } from '@/lib/access/roles';

export interface Destination {
  label: string;
  href: string;
  icon: LucideIcon;
  needs?: Role | 'operator';
}

/** The sidebar, the phone's drawer and the command palette are all drawn from this. */
export const NAVIGATION: { group: string; pages: Destination[] }[] = [
  {
    group: 'Respond',
    pages: [
      { label: 'Overview', href: '/', icon: LayoutDashboard },
      { label: 'Incidents', href: '/incidents', icon: Siren },
      { label: 'Alerts', href: '/alerts', icon: Flame },
      { label: 'Deliveries', href: '/deliveries', icon: Send },
    ],
  },
  {
    group: 'Notify',
    pages: [
      { label: 'Channels', href: '/channels', icon: Radio },
      { label: 'Recipients', href: '/recipients', icon: Users },
      { label: 'Schedules', href: '/schedules', icon: CalendarClock },
      { label: 'Escalation', href: '/escalation', icon: ListOrdered },
      { label: 'Explain', href: '/explain', icon: Route },
      { label: 'Silences', href: '/silences', icon: BellOff },
      { label: 'Inbox', href: '/inbox', icon: Inbox },
    ],
  },
  {
    group: 'Receive',
    pages: [
      { label: 'Sources', href: '/sources', icon: Webhook },
      { label: 'Monitors', href: '/monitors', icon: Radar },
      { label: 'Events', href: '/events', icon: Activity },
    ],
  },
  {
    group: 'Automate',
    pages: [
      { label: 'Workflows', href: '/workflows', icon: Workflow },
      { label: 'Runs', href: '/runs', icon: Play },
      { label: 'Connections', href: '/connections', icon: Plug },
      { label: 'Data sources', href: '/data-sources', icon: Database, needs: 'admin' },
      { label: 'Analysis', href: '/analysis', icon: Lightbulb },
    ],
  },
  { group: 'Manage', pages: [{ label: 'Settings', href: '/settings', icon: Settings }] },
];

export const SETTINGS_PAGES: Destination[] = [
  { label: 'Workspace', href: '/settings', icon: Building2 },
  { label: 'People', href: '/settings/people', icon: UserRound, needs: 'admin' },
  { label: 'API keys', href: '/settings/api-keys', icon: KeyRound, needs: 'admin' },
  { label: 'API reference', href: '/settings/api-reference', icon: BookOpen },
  { label: 'Addresses', href: '/settings/addresses', icon: BadgeCheck, needs: 'admin' },
  { label: 'Config file', href: '/settings/config-file', icon: FileCode, needs: 'admin' },
  { label: 'Usage', href: '/settings/usage', icon: ChartColumn },
  { label: 'Audit log', href: '/settings/audit-log', icon: ScrollText, needs: 'admin' },
  { label: 'All workspaces', href: '/settings/workspaces', icon: Layers, needs: 'operator' },
  { label: 'Single sign-on', href: '/settings/single-sign-on', icon: LogIn, needs: 'operator' },
  { label: 'System', href: '/settings/system', icon: HeartPulse, needs: 'operator' },
];

export function openTo<Page extends Destination>({ role, operator }: Actor, pages: Page[]): Page[] {
  return pages.filter(({ needs = 'viewer' }) => (needs === 'operator' ? operator : hasRole(role, needs)));
}
