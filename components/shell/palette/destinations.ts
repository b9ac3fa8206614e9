import {
  BellOff,
  CircleDot,
  CirclePause,
  CircleX,
  Flame,
  Hand,
  Plug,
  Plus,
  Radar,
  Upload,
  UserRound,
  Users,
} from 'lucide-react';
import { type Destination, NAVIGATION, SETTINGS_PAGES } from '../navigation';

export interface Place extends Destination {
  /** Shown beside the label, and searched with it. */
  detail?: string;
}

/** Every page that has no id in its address is here or among the tasks. A test holds to that. */
export const PAGES: Place[] = [
  ...NAVIGATION.flatMap(({ pages }) => pages),
  { label: 'Teams', href: '/recipients/teams', icon: Users, detail: 'Recipients' },
  { label: 'Grouping rules', href: '/silences/grouping-rules', icon: BellOff, detail: 'Silences' },
  { label: 'Inhibitions', href: '/silences/inhibitions', icon: BellOff, detail: 'Silences' },
  { label: 'Repeats and flapping', href: '/silences/repeats', icon: BellOff, detail: 'Silences' },
  { label: 'Explore', href: '/connections/explore', icon: Plug, detail: 'Connections' },
  ...SETTINGS_PAGES.map((page) => ({ ...page, detail: 'Settings' })),
  { label: 'Your account', href: '/account', icon: UserRound, detail: 'Password and sessions' },
  { label: 'Open incidents', href: '/incidents?status=open', icon: CircleDot },
  { label: 'Firing alerts', href: '/alerts?status=firing', icon: Flame },
  { label: 'Failed deliveries', href: '/deliveries?status=failed', icon: CircleX },
  { label: 'Failing monitors', href: '/monitors?state=failing', icon: Radar },
  { label: 'Paused channels', href: '/channels?paused=true', icon: CirclePause },
  { label: 'Runs waiting for a person', href: '/runs?status=blocked', icon: Hand },
];

const add = (noun: string, list: string): Place => ({
  label: `Add ${noun}`,
  href: `${list}/new`,
  icon: Plus,
  needs: 'admin',
});

export const TASKS: Place[] = [
  { ...add('a silence', '/silences'), needs: 'responder' },
  add('a channel', '/channels'),
  add('a monitor', '/monitors'),
  add('a source', '/sources'),
  add('a recipient', '/recipients'),
  add('a schedule', '/schedules'),
  add('an escalation policy', '/escalation'),
  add('a workflow', '/workflows'),
  add('a data source', '/data-sources'),
  { label: 'Import recipients', href: '/recipients/import', icon: Upload, needs: 'admin' },
];
