'use client';

import { Braces } from 'lucide-react';
import Link from 'next/link';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { type ReactNode, useState } from 'react';
import { updateSourceAction } from '@/app/(console)/sources/actions';
import { RoleGate } from '@/components/common/actor';
import { StateBadge } from '@/components/common/badges';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Tabs, TabsContent, TabsList, TabsTrigger } from '@/components/ui/tabs';
import type { SourceKindView, SourceView } from '@/lib/sources/schema';
import { HEALTH_LOOKS } from './looks';
import { useSource, useSourceKinds } from './queries';
import { RequestLog } from './request-log';
import { SetupSteps } from './setup-steps';
import { DeleteSource, RotateToken, SourceSwitch } from './source-controls';
import { SourceForm, useSourceForm } from './source-form';
import { SourceNotices } from './source-notices';
import { toSourceValues } from './source-values';

const BACK = { href: '/sources', label: 'Sources' };
const TABS = ['requests', 'setup', 'settings'] as const;
type Tab = (typeof TABS)[number];

interface LoadedProps {
  source: SourceView;
  kinds: SourceKindView[];
}

function Loaded({ source, kinds }: LoadedProps): ReactNode {
  const kind = kinds.find(({ id }) => id === source.kind);
  // Fixed at the start, so that the first request does not change the tab under the reader.
  const [firstTab] = useState<Tab>(source.lastRequest ? 'requests' : 'setup');
  const [tab, setTab] = useQueryState('tab', parseAsStringLiteral(TABS));
  // Held here, so that what is typed survives a look at another tab.
  const form = useSourceForm(source);
  const update = useServerAction(updateSourceAction, {
    form,
    invalidates: ['sources'],
    success: 'Saved',
    onSuccess: (saved) => form.reset(toSourceValues(saved), { keepDirtyValues: false }),
  });

  const summary = (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <StateBadge {...HEALTH_LOOKS[source.health]} />
      <span>{kind?.name ?? source.kind}</span>
      {source.lastRequest && (
        <span>
          Last request <Time value={source.lastRequest.receivedAt} />
        </span>
      )}
    </div>
  );
  return (
    <>
      <PageHeader title={source.name} description={summary} back={BACK}>
        <label className="mr-1 flex items-center gap-2 text-[13px] font-medium">
          <SourceSwitch source={source} />
          Enabled
        </label>
        <RoleGate needs="admin">
          {source.kind === 'custom' && (
            <Button asChild variant="outline">
              <Link href={`/sources/${source.id}/mapping`}>
                <Braces className="max-sm:hidden" />
                Mapping
              </Link>
            </Button>
          )}
          <RotateToken source={source} onRotated={() => void setTab('setup')} />
          <DeleteSource source={source} />
        </RoleGate>
      </PageHeader>
      <SourceNotices source={source} />
      <Tabs value={tab ?? firstTab} onValueChange={(next) => void setTab(next as Tab)}>
        <TabsList>
          <TabsTrigger value="requests">Requests</TabsTrigger>
          <TabsTrigger value="setup">Set-up</TabsTrigger>
          <TabsTrigger value="settings">Settings</TabsTrigger>
        </TabsList>
        <TabsContent value="requests">
          <RequestLog sourceId={source.id} />
        </TabsContent>
        <TabsContent value="setup">{kind && <SetupSteps source={source} kind={kind} />}</TabsContent>
        <TabsContent value="settings">
          <SourceForm
            form={form}
            kinds={kinds}
            submitLabel="Save"
            onSave={(patch) => update.run({ id: source.id, patch })}
          />
        </TabsContent>
      </Tabs>
    </>
  );
}

export function SourcePage({ id }: { id: string }): ReactNode {
  const [source, kinds] = [useSource(id), useSourceKinds()];
  return (
    <>
      {!(source.data && kinds.data) && <PageHeader title="Source" back={BACK} />}
      <QueryState query={source}>
        {(loaded) => (
          <QueryState query={kinds}>{({ data }) => <Loaded source={loaded} kinds={data} />}</QueryState>
        )}
      </QueryState>
    </>
  );
}
