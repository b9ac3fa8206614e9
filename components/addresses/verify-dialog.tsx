'use client';

import { type ReactNode, useState } from 'react';
import { Dialog, DialogContent } from '@/components/ui/dialog';
import type { AddressOverview } from '@/lib/verification/schema';
import { EnterCodeForm } from './enter-code-form';
import { SendCodeForm } from './send-code-form';

interface VerifyDialogProps {
  overview: AddressOverview;
  address: string;
  onClose(): void;
}

/** Send a code, then enter it. It opens at the second step when a code is already on its way. */
export function VerifyDialog({ overview, address: given, onClose }: VerifyDialogProps): ReactNode {
  const known = overview.addresses.find(({ address }) => address === given);
  const [address, setAddress] = useState(given);
  const [sent, setSent] = useState(known?.verification?.status === 'pending' ? known.verification : null);

  return (
    <Dialog open onOpenChange={(open) => !open && onClose()}>
      <DialogContent>
        {sent ? (
          <EnterCodeForm verification={sent} onVerified={onClose} onResend={() => setSent(null)} />
        ) : (
          <SendCodeForm
            address={address}
            senders={overview.senders}
            preferredChannelId={known?.usedBy[0]?.id}
            onSent={(verification) => {
              setAddress(verification.address);
              setSent(verification);
            }}
          />
        )}
      </DialogContent>
    </Dialog>
  );
}
