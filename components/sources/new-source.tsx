'use client';

import { Lock } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useQueryState } from 'nuqs';
import { type ReactNode, useState } from 'react';
import { createSourceAction } from '@/app/(console)/sources/actions';
import { RoleGate } from '@/components/common/actor';
import { useKeepToken } from '@/components/common/fresh-token';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { useServerAction } from '@/components/common/use-server-action';
import type { SourceKindView } from '@/lib/sources/schema';
import { useSourceKinds } from './queries';
import { SourceForm, useSourceForm } from './source-form';

const GENERAL_KINDS = ['auto', 'custom', 'tocsin'];

function KindGroup({
  title,
  kinds,
  onChoose,
}: {
  title: string;
  kinds: SourceKindView[];
  onChoose(id: string): void;
}): ReactNode {
  return (
    <Section title={title}>
      <div className="grid gap-2 sm:grid-cols-2 xl:grid-cols-3">
        {kinds.map(({ id, name, summary }) => (
          <button
            key={id}
            type="button"
            className="flex flex-col rounded-lg border bg-card p-3 text-left hover:bg-muted"
            onClick={() => onChoose(id)}
          >
            <span className="font-medium">{name}</span>
            <span className="text-xs text-muted-foreground">{summary}</span>
          </button>
        ))}
      </div>
    </Section>
  );
}

function NewSourceForm({ kinds, kind }: { kinds: SourceKindView[]; kind: SourceKindView }): ReactNode {
  const router = useRouter();
  const keep = useKeepToken();
  const [isAdded, setAdded] = useState(false);
  const name = GENERAL_KINDS.includes(kind.id) ? '' : kind.name;
  const form = useSourceForm({ name, kind: kind.id, labels: {}, verification: {} });
  const create = useServerAction(createSourceAction, {
    form,
    invalidates: ['sources'],
    onSuccess(source) {
      setAdded(true);
      keep(source);
      router.replace(`/sources/${source.id}?tab=setup`);
    },
  });
  // A second press while the next page loads would try to add it again.
  return (
    <SourceForm
      form={form}
      kinds={kinds}
      submitLabel="Add source"
      onSave={(source) => isAdded || create.run(source)}
    />
  );
}

export function NewSource(): ReactNode {
  const [kindId, setKindId] = useQueryState('kind', { history: 'push', scroll: true });
  const choose = (id: string): void => void setKindId(id);
  const draw = ({ data: kinds }: { data: SourceKindView[] }): ReactNode => {
    const kind = kinds.find(({ id }) => id === kindId);
    if (kind) return <NewSourceForm key={kind.id} kinds={kinds} kind={kind} />;
    const general = kinds.filter(({ id }) => GENERAL_KINDS.includes(id));
    return (
      <>
        <KindGroup title="Any sender" kinds={general} onChoose={choose} />
        <KindGroup title="Tools" kinds={kinds.filter((each) => !general.includes(each))} onChoose={choose} />
      </>
    );
  };
  return (
    <>
      <PageHeader title="Add a source" back={{ href: '/sources', label: 'Sources' }} />
      <RoleGate needs="admin" fallback={<EmptyState icon={Lock} title="Only an admin can add a source" />}>
        <QueryState query={useSourceKinds()}>{draw}</QueryState>
      </RoleGate>
    </>
  );
}
