'use client';

import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { sendCodeAction } from '@/app/(console)/settings/addresses/actions';
import { Form } from '@/components/common/form';
import { FormDialogFooter } from '@/components/common/form-dialog';
import { Field, FieldMessage, FormField } from '@/components/common/form-field';
import { useServerAction } from '@/components/common/use-server-action';
import { DialogDescription, DialogHeader, DialogTitle } from '@/components/ui/dialog';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import type { AddressOverview, AddressVerificationView } from '@/lib/verification/schema';

interface SendCodeFormProps {
  /** Empty lets the person type one. */
  address: string;
  senders: AddressOverview['senders'];
  preferredChannelId: string | undefined;
  onSent(verification: AddressVerificationView): void;
}

/** Guesses from the first characters, so that the list of channels is right before the address is whole. */
function sendersFor(typed: string, { email, phone }: AddressOverview['senders']): typeof email {
  if (!typed.trim()) return [...email, ...phone];
  return /^[\s\d+(][^@a-z]*$/i.test(typed) ? phone : email;
}

export function SendCodeForm({ address, senders, preferredChannelId, onSent }: SendCodeFormProps): ReactNode {
  const form = useForm({ defaultValues: { address } });
  const channels = sendersFor(useWatch({ control: form.control, name: 'address' }), senders);
  const [chosenId, setChosenId] = useState(preferredChannelId);
  const channelId = (channels.find(({ id }) => id === chosenId) ?? channels[0])?.id ?? '';
  const [refusal, setRefusal] = useState('');
  const send = useServerAction(sendCodeAction, {
    form,
    invalidates: ['address-verifications'],
    onSuccess: (result) => (result.success ? onSent(result) : setRefusal(result.error)),
    onError: ({ message, fieldErrors }) => setRefusal(fieldErrors[0]?.message ?? message),
  });
  const submit = (values: { address: string }): unknown => {
    setRefusal('');
    return send.run({ ...values, channelId });
  };

  return (
    <Form form={form} onSubmit={submit}>
      <DialogHeader>
        <DialogTitle>Send a code</DialogTitle>
        <DialogDescription>
          A mail also has a link, so that its reader can confirm without signing in.
        </DialogDescription>
      </DialogHeader>
      <FormField control={form.control} name="address" label="Email address or phone number">
        {(field) => <Input {...field} readOnly={address !== ''} autoComplete="off" spellCheck={false} />}
      </FormField>
      {channels.length > 0 ? (
        <Field label="Send through">
          {(control) => (
            <NativeSelect {...control} value={channelId} onChange={({ target }) => setChosenId(target.value)}>
              {channels.map(({ id, name, kindLabel }) => (
                <option key={id} value={id}>
                  {name} ({kindLabel})
                </option>
              ))}
            </NativeSelect>
          )}
        </Field>
      ) : (
        <p className="text-[13px] text-muted-foreground">
          No channel can reach this kind of address.{' '}
          <Link href="/channels/new" className="link">
            Add a channel
          </Link>
        </p>
      )}
      <FieldMessage>{refusal}</FieldMessage>
      <FormDialogFooter disabled={!channelId} pending={send.isPending}>
        Send code
      </FormDialogFooter>
    </Form>
  );
}
