'use client';

import { Pencil, Plus, Sparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteProviderAction, saveProviderAction } from '@/app/(console)/analysis/actions';
import { useHasRole } from '@/components/common/actor';
import { type Column, DataTable, NarrowLine } from '@/components/common/data-table';
import { DeleteButton } from '@/components/common/delete-button';
import { FormDialog } from '@/components/common/form-dialog';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState } from '@/components/common/query-state';
import { useAllPages } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Switch } from '@/components/ui/switch';
import type { ProviderView } from '@/lib/analysis/providers/schema';
import { authorOf } from './advice';
import { ProviderForm } from './provider-form';

const invalidates = ['analysis-providers'];

const modelOf = ({ kind, config }: ProviderView): string => authorOf({ provider: kind, model: config.model });

function ProviderDialog({ provider, children }: { provider?: ProviderView; children: ReactNode }): ReactNode {
  return (
    <FormDialog
      title={provider ? `Edit ${provider.name}` : 'Add provider'}
      description="It is sent the incident’s text and what is known around it, with secrets masked."
      trigger={children}
    >
      {(close) => <ProviderForm provider={provider} onDone={close} />}
    </FormDialog>
  );
}

export function ProviderList(): ReactNode {
  const providers = useAllPages<ProviderView>('/analysis-providers');
  const isAdmin = useHasRole('admin');
  const save = useServerAction(saveProviderAction, {
    invalidates,
    success: ({ name, active }) => (active ? `${name} is active` : 'Only the local rules are used'),
  });
  const remove = useServerAction(deleteProviderAction, { invalidates, success: 'Provider deleted' });
  const columns: Column<ProviderView>[] = [
    {
      header: 'Name',
      cell: (provider) => (
        <div className="truncate py-2 font-medium">
          {provider.name}
          <NarrowLine>{modelOf(provider)}</NarrowLine>
        </div>
      ),
    },
    { header: 'Model', hideBelow: 'md', className: 'text-muted-foreground', cell: modelOf },
    {
      header: 'Active',
      className: 'w-16',
      cell: ({ id, name, active }) => (
        <Switch
          aria-label={`Use ${name}`}
          className="align-middle"
          checked={active}
          disabled={!isAdmin}
          onCheckedChange={(on) => save.run({ id, values: { active: on } })}
        />
      ),
    },
  ];
  const actions: Column<ProviderView> = {
    header: 'Actions',
    hideHeader: true,
    className: 'w-22',
    cell: (provider) => (
      <span className="flex">
        <ProviderDialog provider={provider}>
          <Button variant="ghost" size="icon" title="Edit" aria-label={`Edit ${provider.name}`}>
            <Pencil />
          </Button>
        </ProviderDialog>
        <DeleteButton
          name={provider.name}
          consequence="Its key is erased. Earlier analyses stay."
          onDelete={() => remove.run(provider.id)}
        />
      </span>
    ),
  };
  return (
    <>
      <PageHeader
        title="Analysis"
        description="Every incident gets recommendations from local rules. A language model can add to them."
      >
        {isAdmin && (
          <ProviderDialog>
            <Button>
              <Plus />
              Add provider
            </Button>
          </ProviderDialog>
        )}
      </PageHeader>
      <DataTable
        label="Providers"
        rows={providers}
        columns={isAdmin ? [...columns, actions] : columns}
        empty={
          <EmptyState
            icon={Sparkles}
            title="Only the local rules are used"
            description="They look at hosts, deployments, earlier incidents and those firing together, and send nothing anywhere."
          />
        }
      />
    </>
  );
}
