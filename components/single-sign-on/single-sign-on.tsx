'use client';

import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteSingleSignOnAction } from '@/app/(console)/settings/single-sign-on/actions';
import { useActor } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { useAllPages } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ListedWorkspace } from '@/lib/access/workspace-schema';
import { CALLBACK_PATH, type SingleSignOnView, START_PATH } from '@/lib/people/single-sign-on/schema';
import { SettingsForm } from './settings-form';

function Actions({ redirectUri, settings }: SingleSignOnView): ReactNode {
  const remove = useServerAction(deleteSingleSignOnAction, {
    success: 'Single sign-on deleted',
    invalidates: ['single-sign-on'],
  });
  if (!settings) return null;
  return (
    <>
      {settings.enabled && (
        <Button asChild variant="outline">
          <a href={`${redirectUri.replace(CALLBACK_PATH, START_PATH)}?next=/settings/single-sign-on`}>
            Try signing in
          </a>
        </Button>
      )}
      <ConfirmDialog
        title="Delete single sign-on?"
        description="People keep their accounts and roles. Those who have no password will need a reset link."
        confirmLabel="Delete"
        destructive
        onConfirm={() => remove.run()}
      >
        <Button variant="outline">Delete</Button>
      </ConfirmDialog>
    </>
  );
}

function Editor({ view }: { view: SingleSignOnView }): ReactNode {
  const workspaces = useAllPages<ListedWorkspace>('/workspaces');
  return (
    <QueryState query={workspaces}>
      {(all) => <SettingsForm key={String(view.settings === null)} {...view} workspaces={all} />}
    </QueryState>
  );
}

export function SingleSignOn(): ReactNode {
  const { operator } = useActor();
  const query = useApi<SingleSignOnView>(operator ? '/single-sign-on' : null);
  return (
    <>
      <PageHeader
        title="Single sign-on"
        description="One OpenID Connect provider, for every workspace of this installation."
      >
        {query.data && <Actions {...query.data} />}
      </PageHeader>
      {operator ? (
        <QueryState query={query}>{(view) => <Editor view={view} />}</QueryState>
      ) : (
        <EmptyState icon={Lock} title="This page is for operators" />
      )}
    </>
  );
}
