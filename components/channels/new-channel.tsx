'use client';

import { Lock } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useQueryState } from 'nuqs';
import { type ReactNode, useState } from 'react';
import { createChannelAction } from '@/app/(console)/channels/actions';
import { RoleGate } from '@/components/common/actor';
import { Field } from '@/components/common/form-field';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { NativeSelect } from '@/components/ui/native-select';
import type { CreatedChannel, KindView } from '@/lib/channels/schema';
import { ChannelForm, useChannelForm } from './editor/channel-form';
import { blankChannel } from './editor/channel-values';
import { showErrors } from './editor/show-errors';
import { KindChooser } from './kind-chooser';
import { useKinds } from './queries';
import { toSettingValues } from './settings/setting-values';
import { SigningSecretDialog } from './signing-secret';

interface NewChannelFormProps {
  kinds: KindView[];
  chosen: KindView;
  pasted: Record<string, unknown>;
}

function NewChannelForm({ kinds, chosen, pasted }: NewChannelFormProps): ReactNode {
  const router = useRouter();
  const [kind, setKind] = useState(chosen);
  const [settingsByKind, setSettingsByKind] = useState<Record<string, Record<string, unknown>>>({});
  const [created, setCreated] = useState<CreatedChannel>();
  const form = useChannelForm(kind, blankChannel(kind.label, pasted));
  const open = ({ id }: CreatedChannel): void => router.replace(`/channels/${id}`);
  const create = useServerAction(createChannelAction, {
    invalidates: ['channels'],
    success: ({ name }) => `Added ${name}`,
    onError: (error) => showErrors(form, error),
    onSuccess(channel) {
      form.reset(form.getValues());
      setCreated(channel);
      if (!channel.secret) open(channel);
    },
  });

  // Only the URL crosses over: one service's token must not be sent to another under the same field name.
  const changeKind = (next: KindView = kind): void => {
    const values = structuredClone(form.getValues());
    setSettingsByKind({ ...settingsByKind, [kind.id]: values.config });
    const config = settingsByKind[next.id] ?? toSettingValues(next.fields, { url: values.config.url });
    const name = values.name === kind.label ? next.label : values.name;
    form.reset({ ...values, name, config }, { keepDefaultValues: true });
    setKind(next);
  };
  const kindField = (
    <Field label="Kind">
      {(control) => (
        <NativeSelect
          {...control}
          value={kind.id}
          onChange={({ target }) => changeKind(kinds.find(({ id }) => id === target.value))}
        >
          {kinds.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </NativeSelect>
      )}
    </Field>
  );

  return (
    <>
      <ChannelForm
        form={form}
        kind={kind}
        kindField={kindField}
        // A second press while the next page loads would add the channel twice.
        onSave={async (edited) => created ?? create.run({ ...edited, kind: kind.id })}
      />
      {created?.secret && <SigningSecretDialog secret={created.secret} onClose={() => open(created)} />}
    </>
  );
}

export function NewChannel(): ReactNode {
  const kinds = useKinds();
  const [kindId, setKindId] = useQueryState('kind', { history: 'push', scroll: true });
  // A pasted URL is a secret, so it stays out of the address bar.
  const [pasted, setPasted] = useState({});
  const choose = ({ id }: KindView, config: Record<string, unknown>): void => {
    setPasted(config);
    void setKindId(id);
  };
  const draw = ({ data }: { data: KindView[] }): ReactNode => {
    const chosen = data.find(({ id }) => id === kindId);
    if (!chosen) return <KindChooser kinds={data} onChoose={choose} />;
    return <NewChannelForm key={chosen.id} kinds={data} chosen={chosen} pasted={pasted} />;
  };
  return (
    <>
      <PageHeader title="Add a channel" back={{ href: '/channels', label: 'Channels' }} />
      <RoleGate needs="admin" fallback={<EmptyState icon={Lock} title="Only an admin can add a channel" />}>
        <QueryState query={kinds}>{draw}</QueryState>
      </RoleGate>
    </>
  );
}
