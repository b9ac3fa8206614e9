'use client';

import { Plus, Send, Trash2, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useFieldArray, useFormContext, useWatch } from 'react-hook-form';
import { testContactMethodAction } from '@/app/(console)/recipients/actions';
import { FormPart } from '@/components/common/form-part';
import { useAllChannels } from '@/components/channels/queries';
import { TestResult } from '@/components/channels/status/test-result';
import { useHasRole } from '@/components/common/actor';
import { FormField } from '@/components/common/form-field';
import { byName } from '@/components/common/use-all-pages';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import type { SendResult } from '@/lib/channels/schema';
import { describeMissingCarrier } from '@/lib/recipients/describe';
import { METHOD_KINDS, MOST_METHODS, type RecipientView } from '@/lib/recipients/schema';
import { CARRIER_KINDS, METHOD_LABELS, type MethodKind } from '@/lib/recipients/types';
import { carrierFor } from '@/lib/routing/paging';
import { METHOD_LOOKS } from './method-looks';
import type { RecipientFormValues } from './recipient-values';

interface MethodRowProps {
  index: number;
  kind: MethodKind;
  saved?: RecipientView;
  onRemove(): void;
}

function MethodRow({ index, kind, saved, onRemove }: MethodRowProps): ReactNode {
  const { control } = useFormContext<RecipientFormValues>();
  const [canEdit, canTest] = [useHasRole('admin'), useHasRole('responder')];
  const [id, address, channelId = null] = useWatch({
    control,
    name: [
      `contactMethods.${index}.id`,
      `contactMethods.${index}.address`,
      `contactMethods.${index}.channelId`,
    ],
  });
  const channels = useAllChannels().data;
  const [result, setResult] = useState<SendResult>();
  const test = useServerAction(testContactMethodAction, { onSuccess: setResult });
  const { icon: Icon, address: addressLabel, help, ...hints } = METHOD_LOOKS[kind];
  const fitting = byName(channels ?? []).filter((channel) =>
    CARRIER_KINDS[kind].some((each) => each === channel.kind),
  );
  const isStranded = channels && !carrierFor({ kind, channelId }, channels);
  const automatic = carrierFor({ kind, channelId: null }, fitting);
  const stored = saved?.contactMethods.find(
    (each) => each.id === id && each.address === address && each.channelId === channelId,
  );
  const sendTest = (): void => {
    setResult(undefined);
    if (saved && stored) void test.run({ id: saved.id, methodId: stored.id });
  };

  return (
    <div role="group" aria-label={METHOD_LABELS[kind]} className="flex flex-col gap-2 rounded-lg border p-3">
      <div className="flex min-h-7 items-center gap-2">
        <Icon className="size-4 text-muted-foreground" />
        <h3 className="flex-1 text-[13px] font-semibold">{METHOD_LABELS[kind]}</h3>
        {canTest && (
          <Button
            variant="outline"
            size="sm"
            disabled={!stored || isStranded}
            pending={test.isPending}
            onClick={sendTest}
          >
            <Send />
            {stored ? 'Send test' : 'Save to test'}
          </Button>
        )}
        {canEdit && (
          <Button
            variant="ghost"
            size="icon-sm"
            aria-label={`Remove ${METHOD_LABELS[kind]}`}
            onClick={onRemove}
          >
            <Trash2 />
          </Button>
        )}
      </div>
      <fieldset disabled={!canEdit} className="flex min-w-0 gap-3 *:flex-1 max-sm:flex-col">
        <FormField
          control={control}
          name={`contactMethods.${index}.address`}
          label={addressLabel}
          help={help}
        >
          {(field) => (
            <Input {...field} {...hints} autoComplete="off" autoCapitalize="none" spellCheck={false} />
          )}
        </FormField>
        {(fitting.length > 1 || channelId) && (
          <FormField control={control} name={`contactMethods.${index}.channelId`} label="Sent through">
            {(field) => (
              <NativeSelect
                {...field}
                value={field.value ?? ''}
                onChange={(event) => field.onChange(event.target.value || null)}
              >
                <option value="">Automatic{automatic && ` (${automatic.name})`}</option>
                {fitting.map((channel) => (
                  <option key={channel.id} value={channel.id}>
                    {channel.name}
                  </option>
                ))}
                {channels && channelId && !fitting.some((channel) => channel.id === channelId) && (
                  <option value={channelId}>Deleted channel</option>
                )}
              </NativeSelect>
            )}
          </FormField>
        )}
      </fieldset>
      {isStranded && (
        <p className="flex gap-1.5 text-xs text-warning">
          <TriangleAlert className="mt-px size-3.5 shrink-0" />
          {describeMissingCarrier({ kind, channelId })}
        </p>
      )}
      {result && stored && <TestResult result={result} onDismiss={() => setResult(undefined)} />}
    </div>
  );
}

export function MethodsPart({ saved }: { saved?: RecipientView }): ReactNode {
  const { control, setFocus } = useFormContext<RecipientFormValues>();
  const { fields, append, remove } = useFieldArray({ control, name: 'contactMethods', keyName: 'key' });
  const [justAdded, setJustAdded] = useState(false);
  const add = (kind: MethodKind): void => {
    append({ kind, address: '', channelId: null }, { shouldFocus: false });
    setJustAdded(true);
  };
  // The menu would hand the focus back to its button.
  const focusNewMethod = (event: Event): void => {
    if (!justAdded) return;
    event.preventDefault();
    setJustAdded(false);
    setFocus(`contactMethods.${fields.length - 1}.address`);
  };
  return (
    <FormPart
      title="Contact methods"
      description={
        fields.length > 0
          ? 'Each is sent through a channel of its kind.'
          : 'With none, this person cannot be paged.'
      }
    >
      {fields.map(({ id, key, kind }, index) => (
        // `key` changes whenever the form takes in what was saved, which would drop a test's result.
        <MethodRow key={id ?? key} index={index} kind={kind} saved={saved} onRemove={() => remove(index)} />
      ))}
      {useHasRole('admin') && (
        <DropdownMenu>
          <DropdownMenuTrigger asChild>
            <Button variant="outline" size="sm" className="w-fit" disabled={fields.length >= MOST_METHODS}>
              <Plus />
              Add contact method
            </Button>
          </DropdownMenuTrigger>
          <DropdownMenuContent align="start" onCloseAutoFocus={focusNewMethod}>
            {METHOD_KINDS.map((kind) => {
              const Icon = METHOD_LOOKS[kind].icon;
              return (
                <DropdownMenuItem key={kind} onSelect={() => add(kind)}>
                  <Icon className="text-muted-foreground" />
                  {METHOD_LABELS[kind]}
                </DropdownMenuItem>
              );
            })}
          </DropdownMenuContent>
        </DropdownMenu>
      )}
    </FormPart>
  );
}
