'use client';

import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { confirmCodeAction } from '@/app/(console)/settings/addresses/actions';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { Time } from '@/components/common/time';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { DialogDescription, DialogFooter, DialogHeader, DialogTitle } from '@/components/ui/dialog';
import { Input } from '@/components/ui/input';
import type { AddressVerificationView } from '@/lib/verification/schema';

interface EnterCodeFormProps {
  verification: AddressVerificationView;
  onVerified(): void;
  onResend(): void;
}

export function EnterCodeForm({
  verification: { id, address, expiresAt },
  onVerified,
  onResend,
}: EnterCodeFormProps): ReactNode {
  const form = useForm({ defaultValues: { code: '' } });
  const confirm = useServerAction(confirmCodeAction, {
    form,
    success: `${address} is verified`,
    invalidates: ['address-verifications'],
    onSuccess: onVerified,
    onError: ({ message }) => form.setError('code', { message }),
  });

  return (
    <Form form={form} onSubmit={({ code }) => confirm.run({ id, code })}>
      <DialogHeader>
        <DialogTitle>Enter the code</DialogTitle>
        <DialogDescription>
          It was sent to <span className="font-medium wrap-anywhere text-foreground">{address}</span>
          {expiresAt && (
            <>
              {' '}
              and expires <Time value={expiresAt} />
            </>
          )}
          .
        </DialogDescription>
      </DialogHeader>
      <FormField control={form.control} name="code" label="Code">
        {(field) => (
          <Input
            {...field}
            autoFocus
            inputMode="numeric"
            autoComplete="one-time-code"
            className="font-mono tracking-widest"
          />
        )}
      </FormField>
      <DialogFooter>
        <Button variant="outline" onClick={onResend}>
          Send a new code
        </Button>
        <Button type="submit" pending={confirm.isPending}>
          Verify
        </Button>
      </DialogFooter>
    </Form>
  );
}
