import Link from 'next/link';
import type { ReactNode } from 'react';
import { Field } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';

export const NEW_PASSWORD_HELP = 'Use 12 characters or more. A few unrelated words work well.';

/** Tells password managers whose password the form is about. */
export function FixedEmail({ email }: { email: string }): ReactNode {
  return (
    <Field label="Email">
      {(control) => (
        <Input {...control} value={email} readOnly autoComplete="username" className="h-10 bg-muted" />
      )}
    </Field>
  );
}

export function QuietLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Link
      href={href}
      prefetch={false}
      className="self-center rounded-sm py-1 text-[13px] text-muted-foreground hover:text-foreground hover:underline"
    >
      {children}
    </Link>
  );
}
