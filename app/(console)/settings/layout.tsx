import type { ReactNode } from 'react';
import { SettingsTabs } from '@/components/settings/settings-tabs';

export default function SettingsLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <SettingsTabs />
      {children}
    </>
  );
}
