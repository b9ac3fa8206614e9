import type { ReactElement, ReactNode } from 'react';

export function isWebAddress(href: string | null | undefined): href is string {
  return /^https?:\/\//i.test(href ?? '');
}

interface PayloadLinkProps {
  href: string | null | undefined;
  className?: string;
  children: ReactNode;
}

/** A link found in a payload. It opens beside the form, and only if it is a web address. */
export function PayloadLink({
  href,
  className = 'text-(--link) underline underline-offset-2',
  children,
}: PayloadLinkProps): ReactElement {
  if (!isWebAddress(href)) return <span>{children}</span>;
  return (
    <a href={href} target="_blank" rel="noreferrer" className={className}>
      {children}
    </a>
  );
}
