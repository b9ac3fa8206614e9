'use client';

import { Check } from 'lucide-react';
import { DropdownMenu as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { FLOATING, RADIX_MENU_ITEM } from './styles';

export const DropdownMenuTrigger = Primitive.Trigger;
export const DropdownMenuRadioGroup = Primitive.RadioGroup;

/** Not modal, so that the page stays readable to assistive technology while a menu is open. */
export function DropdownMenu(props: ComponentProps<typeof Primitive.Root>): ReactNode {
  return <Primitive.Root modal={false} {...props} />;
}

export function DropdownMenuContent({
  className,
  ...props
}: ComponentProps<typeof Primitive.Content>): ReactNode {
  return (
    <Primitive.Portal>
      {/* The portal lies outside the page's landmarks, so it brings one of its own. */}
      <section aria-label="Open menu">
        <Primitive.Content
          sideOffset={4}
          collisionPadding={8}
          className={cn(
            FLOATING,
            'max-h-(--radix-dropdown-menu-content-available-height) max-w-[90vw] min-w-44 overflow-y-auto p-1',
            className,
          )}
          {...props}
        />
      </section>
    </Primitive.Portal>
  );
}

export function DropdownMenuItem({ className, ...props }: ComponentProps<typeof Primitive.Item>): ReactNode {
  return <Primitive.Item className={cn(RADIX_MENU_ITEM, className)} {...props} />;
}

export function DropdownMenuLabel({
  className,
  ...props
}: ComponentProps<typeof Primitive.Label>): ReactNode {
  return (
    <Primitive.Label className={cn('px-2 py-1.5 text-xs text-muted-foreground', className)} {...props} />
  );
}

export function DropdownMenuSeparator({
  className,
  ...props
}: ComponentProps<typeof Primitive.Separator>): ReactNode {
  return <Primitive.Separator className={cn('-mx-1 my-1 h-px bg-border', className)} {...props} />;
}

const tick = (
  <Primitive.ItemIndicator className="absolute right-2">
    <Check />
  </Primitive.ItemIndicator>
);

export function DropdownMenuCheckboxItem({
  className,
  children,
  ...props
}: ComponentProps<typeof Primitive.CheckboxItem>): ReactNode {
  return (
    <Primitive.CheckboxItem className={cn(RADIX_MENU_ITEM, 'pr-8', className)} {...props}>
      {children}
      {tick}
    </Primitive.CheckboxItem>
  );
}

export function DropdownMenuRadioItem({
  className,
  children,
  ...props
}: ComponentProps<typeof Primitive.RadioItem>): ReactNode {
  return (
    <Primitive.RadioItem className={cn(RADIX_MENU_ITEM, 'pr-8', className)} {...props}>
      {children}
      {tick}
    </Primitive.RadioItem>
  );
}
