'use client';

import { type ReactNode, useState } from 'react';
import { createFeedAction, deleteFeedAction } from '@/app/(console)/schedules/actions';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { CodeBlock } from '@/components/common/copy';
import { Field } from '@/components/common/form-field';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { NativeSelect } from '@/components/ui/native-select';
import type { FeedView } from '@/lib/on-call/schema';
import { useRecipientName } from './queries';

function NewAddress({ url, recipientIds }: { url: string; recipientIds: string[] }): ReactNode {
  const [only, setOnly] = useState('');
  const nameOf = useRecipientName();
  return (
    <>
      <p className="font-medium">Copy the address now. It cannot be shown again.</p>
      <CodeBlock code={only ? `${url}?recipientId=${only}` : url} label="feed address" />
      <Field label="Shifts of">
        {(control) => (
          <NativeSelect {...control} value={only} onChange={(event) => setOnly(event.target.value)}>
            <option value="">Everyone</option>
            {recipientIds.map((id) => (
              <option key={id} value={id}>
                {nameOf(id)}
              </option>
            ))}
          </NativeSelect>
        )}
      </Field>
    </>
  );
}

export function FeedPanel({ id, recipientIds }: { id: string; recipientIds: string[] }): ReactNode {
  const feed = useApi<FeedView>(`/schedules/${id}/feed`);
  const [url, setUrl] = useState<string>();
  const invalidates = ['schedules'];
  const create = useServerAction(createFeedAction, {
    invalidates,
    onSuccess: (created) => setUrl(created.url),
  });
  const remove = useServerAction(deleteFeedAction, {
    invalidates,
    success: 'Feed switched off',
    onSuccess: () => setUrl(undefined),
  });
  const consequence = 'Calendars that use the present address stop updating.';
  return (
    <QueryState query={feed} loading={<LoadingState rows={1} />}>
      {({ enabled }) => (
        <div className="flex flex-col gap-3 rounded-lg border bg-card p-3 text-[13px]">
          {url ? (
            <NewAddress url={url} recipientIds={recipientIds} />
          ) : (
            <p className="text-muted-foreground">
              {enabled
                ? 'On. Anyone with its address can see these shifts. The address was shown once, to the admin who made it.'
                : 'Off. An admin can make a secret address that calendar apps subscribe to.'}
            </p>
          )}
          <RoleGate needs="admin">
            <div className="flex flex-wrap gap-2">
              {enabled ? (
                <>
                  <ConfirmDialog
                    title="Replace the feed’s address?"
                    description={consequence}
                    confirmLabel="Replace"
                    onConfirm={() => create.run(id)}
                  >
                    <Button variant="outline" size="sm">
                      Replace address
                    </Button>
                  </ConfirmDialog>
                  <ConfirmDialog
                    title="Switch the feed off?"
                    description={consequence}
                    confirmLabel="Switch off"
                    destructive
                    onConfirm={() => remove.run(id)}
                  >
                    <Button variant="ghost" size="sm">
                      Switch off
                    </Button>
                  </ConfirmDialog>
                </>
              ) : (
                <Button
                  variant="outline"
                  size="sm"
                  pending={create.isPending}
                  onClick={() => void create.run(id)}
                >
                  Create address
                </Button>
              )}
            </div>
          </RoleGate>
        </div>
      )}
    </QueryState>
  );
}
