'use client';

import { ToggleGroup as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { SEGMENT, SEGMENTS } from './styles';

export function ToggleGroup({ className, ...props }: ComponentProps<typeof Primitive.Root>): ReactNode {
  return <Primitive.Root className={cn(SEGMENTS, className)} {...props} />;
}

export function ToggleGroupItem({ className, ...props }: ComponentProps<typeof Primitive.Item>): ReactNode {
  return <Primitive.Item className={cn(SEGMENT, className)} {...props} />;
}
