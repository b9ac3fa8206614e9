'use client';

import type { ReactNode } from 'react';
import { useFormState, useWatch } from 'react-hook-form';
import { inspectUrlAction } from '@/app/(console)/channels/actions';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import type { ChannelView, KindView } from '@/lib/channels/schema';
import { Disclosure } from '../disclosure';
import { Notes } from '../notes';
import { isMasked } from '../settings/setting-values';
import { SettingsFields } from '../settings/settings-fields';
import { useLiveAnswer } from '@/components/common/use-live-answer';
import type { ChannelValues } from './channel-values';
import { DirectoryPicker } from './directory-picker';
import { FormPart } from '@/components/common/form-part';

function UrlNotes({ kind }: { kind: string }): ReactNode {
  const url = String(useWatch({ name: 'config.url' }) ?? '').trim();
  const { errors } = useFormState<ChannelValues>();
  const { data } = useLiveAnswer('url', inspectUrlAction, url && !isMasked(url) ? { url, kind } : null);
  return (
    <>
      {!errors.config?.url && <Notes tone="critical" notes={data?.problems} />}
      <Notes tone="warning" notes={data?.advice} />
    </>
  );
}

interface DestinationPartProps {
  kind: KindView;
  channel?: ChannelView;
  /** A way to change the kind, while the channel is new. */
  children?: ReactNode;
}

export function DestinationPart({ kind, channel, children }: DestinationPartProps): ReactNode {
  const extras: Record<string, ReactNode> = { url: <UrlNotes kind={kind.id} /> };
  const picked = kind.directoryField;
  if (channel && picked)
    extras[picked] = <DirectoryPicker channelId={channel.id} name={`config.${picked}`} />;
  return (
    <FormPart title="Destination">
      <div className="grid auto-cols-fr gap-4 sm:grid-flow-col">
        <FormField name="name" label="Name">
          {(field) => <Input {...field} aria-required autoFocus={!channel} autoComplete="off" />}
        </FormField>
        {children}
      </div>
      {kind.setup.length > 0 && (
        <Disclosure key={`setup-${kind.id}`} title="How to set it up" startsOpen={!channel}>
          <ol className="-mt-1 list-decimal space-y-1 rounded-lg bg-muted py-2.5 pr-3 pl-8 text-[13px] wrap-anywhere marker:text-muted-foreground">
            {kind.setup.map((step) => (
              <li key={step}>{step}</li>
            ))}
          </ol>
        </Disclosure>
      )}
      <SettingsFields key={kind.id} fields={kind.fields} name="config" extras={extras} />
      <Notes tone="warning" notes={channel?.advice} />
    </FormPart>
  );
}
