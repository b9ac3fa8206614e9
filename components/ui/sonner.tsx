'use client';

import type { CSSProperties, ReactNode } from 'react';
import { Toaster as Sonner } from 'sonner';

const THEME = {
  '--normal-bg': 'var(--popover)',
  '--normal-text': 'var(--foreground)',
  '--normal-border': 'var(--border)',
  fontFamily: 'inherit',
} as CSSProperties;

export function Toaster(): ReactNode {
  // On phones, clear of the action bar at the foot of an incident.
  return (
    <Sonner
      style={THEME}
      mobileOffset={{ bottom: 136 }}
      toastOptions={{
        classNames: {
          description: 'text-muted-foreground!',
          error: '[&_svg]:text-critical',
          success: '[&_svg]:text-success',
        },
      }}
    />
  );
}
