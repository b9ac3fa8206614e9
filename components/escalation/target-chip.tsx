import type { ReactNode } from 'react';
import type { Target } from '@/lib/routing/policy-schema';
import { TARGET_LOOKS } from './targets';

export function TargetChip({
  type,
  name,
  children,
}: {
  type: Target['type'];
  name: string;
  children?: ReactNode;
}): ReactNode {
  const { icon: Icon, one } = TARGET_LOOKS[type];
  return (
    <span
      title={one}
      className="relative inline-flex min-h-6 max-w-full min-w-0 items-center gap-1.5 rounded-md bg-accent px-2 text-[13px] has-[button]:pr-0"
    >
      <Icon className="size-3.5 shrink-0 text-muted-foreground" />
      <span className="sr-only">{one}: </span>
      <span className="truncate">{name}</span>
      {children}
    </span>
  );
}
