'use client';

import { type ComponentProps, type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { isMasked } from './setting-values';

interface SecretControlProps {
  label: string;
  value: string;
  onChange(value: string): void;
  /** Ties the masked value to the field's label and messages. */
  control: Omit<ComponentProps<'input'>, 'value' | 'onChange'>;
  /** The control that takes a new secret. */
  children(autoFocus: boolean): ReactNode;
}

/** A saved secret stays masked, and so is kept, until the person chooses to replace it. */
export function SecretControl({ label, value, onChange, control, children }: SecretControlProps): ReactNode {
  const [saved, setSaved] = useState<string | null>(null);
  // Saving masks what was typed, which makes it the one to go back to.
  if (isMasked(value) && value !== saved) setSaved(value);
  if (saved === null) return children(false);
  const kept = value === saved;
  return (
    <div className="flex items-start gap-2">
      {kept ? (
        <Input {...control} readOnly value={saved} className="truncate bg-muted text-muted-foreground" />
      ) : (
        children(true)
      )}
      <Button
        variant="outline"
        className="disabled:hidden"
        aria-label={`${kept ? 'Replace' : 'Keep saved'} ${label}`}
        onClick={() => onChange(kept ? '' : saved)}
      >
        {kept ? 'Replace' : 'Keep saved'}
      </Button>
    </div>
  );
}
