'use client';

import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { PageTabs } from '@/components/common/page-tabs';
import { openTo, SETTINGS_PAGES } from '@/components/shell/navigation';

export function SettingsTabs(): ReactNode {
  return <PageTabs label="Settings" pages={openTo(useActor(), SETTINGS_PAGES)} />;
}
