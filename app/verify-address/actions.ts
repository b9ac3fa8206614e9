'use server';

import { refresh } from 'next/cache';
import { currentRuntime } from '@/lib/platform/runtime';
import { confirmLink } from '@/lib/verification/confirm';

/** A plain form action, so that it works in a mail program's browser with scripts off. */
export async function confirmLinkAction(form: FormData): Promise<void> {
  await confirmLink(currentRuntime(), { token: form.get('token') });
  refresh();
}
