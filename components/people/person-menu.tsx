'use client';

import { Ban, Ellipsis, KeyRound, Trash2, UserCheck } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import {
  createResetLinkAction,
  removePersonAction,
  updatePersonAction,
} from '@/app/(console)/settings/people/actions';
import { useActor } from '@/components/common/actor';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuLabel,
  DropdownMenuRadioGroup,
  DropdownMenuRadioItem,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { type Role, ROLES } from '@/lib/access/roles';
import type { PersonView } from '@/lib/people/schema';
import { KeysMadeBy } from './keys-made-by';
import { LinkDialog } from './link-dialog';
import { ROLE_NAMES } from './role-options';

const WHAT_STAYS = 'As a recipient they are still paged.';

function removalEffect({ operator, roleSource }: PersonView): string {
  if (operator) return 'As an operator they can still enter this workspace. To keep them out, disable them.';
  if (roleSource !== 'manual') return 'Single sign-on may let them in again. To keep them out, disable them.';
  return `They lose this workspace at once, and need a new invitation to come back. ${WHAT_STAYS}`;
}

export function PersonMenu({ person }: { person: PersonView }): ReactNode {
  const { id, name, email, role, disabled } = person;
  const isSelf = useActor().id === id;
  const router = useRouter();
  const [asking, setAsking] = useState<'disable' | 'remove'>();
  const [ownNewRole, setOwnNewRole] = useState<Role>();
  const [resetUrl, setResetUrl] = useState<string>();

  // The layout holds one's own role, and what one may no longer read must not be asked for again.
  const afterChange = isSelf
    ? { onSuccess: () => router.refresh() }
    : { invalidates: ['people', 'invitations'] };
  const update = useServerAction(updatePersonAction, {
    ...afterChange,
    success: (now, patch) =>
      patch.role
        ? `${name} now has the ${now.role} role`
        : `${now.disabled ? 'Disabled' : 'Enabled'} ${name}`,
  });
  const remove = useServerAction(removePersonAction, { ...afterChange, success: `Removed ${name}` });
  const reset = useServerAction(createResetLinkAction, { onSuccess: ({ url }) => setResetUrl(url) });
  const chooseRole = (chosen: Role): void => {
    if (chosen === role) return;
    if (isSelf) setOwnNewRole(chosen);
    else void update.run({ id, role: chosen });
  };

  return (
    <>
      <DropdownMenu>
        <DropdownMenuTrigger asChild>
          <Button variant="ghost" size="icon-sm" aria-label={`Actions for ${email}`}>
            <Ellipsis />
          </Button>
        </DropdownMenuTrigger>
        <DropdownMenuContent align="end">
          <DropdownMenuLabel>Role</DropdownMenuLabel>
          <DropdownMenuRadioGroup value={role}>
            {ROLES.map((each) => (
              <DropdownMenuRadioItem key={each} value={each} onSelect={() => chooseRole(each)}>
                {ROLE_NAMES[each]}
              </DropdownMenuRadioItem>
            ))}
          </DropdownMenuRadioGroup>
          <DropdownMenuSeparator />
          <DropdownMenuItem disabled={disabled} onSelect={() => void reset.run(id)}>
            <KeyRound />
            Make a reset link
          </DropdownMenuItem>
          <DropdownMenuItem
            onSelect={() => (disabled ? void update.run({ id, disabled: false }) : setAsking('disable'))}
          >
            {disabled ? <UserCheck /> : <Ban />}
            {disabled ? 'Enable' : 'Disable'}
          </DropdownMenuItem>
          <DropdownMenuItem onSelect={() => setAsking('remove')}>
            <Trash2 />
            Remove
          </DropdownMenuItem>
        </DropdownMenuContent>
      </DropdownMenu>
      <ConfirmDialog
        open={ownNewRole !== undefined}
        onOpenChange={() => setOwnNewRole(undefined)}
        title="Give up your admin role?"
        description="Only another admin can give it back."
        confirmLabel="Change my role"
        onConfirm={() => update.run({ id, role: ownNewRole })}
      />
      <ConfirmDialog
        open={asking === 'disable'}
        onOpenChange={() => setAsking(undefined)}
        title={`Disable ${isSelf ? 'yourself' : name}?`}
        description={
          <>
            They are shut out of this workspace at once, until an admin enables them. {WHAT_STAYS}
            <KeysMadeBy personId={id} />
          </>
        }
        confirmLabel="Disable"
        destructive
        onConfirm={() => update.run({ id, disabled: true })}
      />
      <ConfirmDialog
        open={asking === 'remove'}
        onOpenChange={() => setAsking(undefined)}
        title={`Remove ${isSelf ? 'yourself' : name}?`}
        description={
          <>
            {removalEffect(person)}
            <KeysMadeBy personId={id} />
          </>
        }
        confirmLabel="Remove"
        destructive
        onConfirm={() => remove.run(id)}
      />
      {resetUrl && (
        <LinkDialog
          title="Copy the link now"
          description={`Whoever opens it within a day chooses the password of ${email}.`}
          url={resetUrl}
          label="Reset link"
          onClose={() => setResetUrl(undefined)}
        />
      )}
    </>
  );
}
