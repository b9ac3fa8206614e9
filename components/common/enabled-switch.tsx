'use client';

import type { ReactNode } from 'react';
import { Switch } from '@/components/ui/switch';
import { useHasRole } from './actor';

interface EnabledSwitchProps {
  name: string;
  enabled: boolean;
  onChange(enabled: boolean): unknown;
}

/** Everyone sees it, and admins can move it. */
export function EnabledSwitch({ name, enabled, onChange }: EnabledSwitchProps): ReactNode {
  return (
    <Switch
      aria-label={`Enabled: ${name}`}
      className="align-middle"
      checked={enabled}
      disabled={!useHasRole('admin')}
      onCheckedChange={onChange}
    />
  );
}
