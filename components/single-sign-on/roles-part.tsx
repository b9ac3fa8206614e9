'use client';

import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Control, useFieldArray } from 'react-hook-form';
import { useActor } from '@/components/common/actor';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { RoleOptions } from '@/components/people/role-options';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import type { ListedWorkspace } from '@/lib/access/workspace-schema';
import type { Values } from './values';

interface PartProps {
  control: Control<Values>;
  workspaces: ListedWorkspace[];
}

function WorkspaceField({
  control,
  workspaces,
  at,
}: PartProps & { at: 'defaultRole' | `groupRoles.${number}` }): ReactNode {
  return (
    <FormField control={control} name={`${at}.workspaceId`} label="In workspace">
      {(field) => (
        <NativeSelect {...field}>
          {!workspaces.some(({ id }) => id === field.value) && <option value={field.value}>Deleted</option>}
          {workspaces.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </NativeSelect>
      )}
    </FormField>
  );
}

export function RolesPart(props: PartProps): ReactNode {
  const { control } = props;
  const { workspaceId } = useActor();
  const { fields, append, remove } = useFieldArray({ control, name: 'groupRoles' });
  return (
    <FormPart
      title="Roles"
      description="Worked out again at each sign-in. In each workspace, the highest role among someone’s groups counts."
    >
      <FormField
        control={control}
        name="groupsClaim"
        label="Groups claim"
        help="A claim, or a path into one such as realm_access.roles."
      >
        {(field) => <Input {...field} autoComplete="off" spellCheck={false} />}
      </FormField>
      {fields.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`Group ${index + 1}`}
          className="flex items-start gap-2 rounded-lg border p-3"
        >
          <div className="grid min-w-0 flex-1 gap-3 sm:grid-cols-3">
            <FormField control={control} name={`groupRoles.${index}.group`} label="Group">
              {(field) => <Input {...field} autoComplete="off" spellCheck={false} />}
            </FormField>
            <FormField control={control} name={`groupRoles.${index}.role`} label="Role">
              {(field) => (
                <NativeSelect {...field}>
                  <RoleOptions />
                </NativeSelect>
              )}
            </FormField>
            <WorkspaceField {...props} at={`groupRoles.${index}`} />
          </div>
          <Button
            variant="ghost"
            size="icon-sm"
            className="mt-6"
            aria-label={`Remove group ${index + 1}`}
            onClick={() => remove(index)}
          >
            <Trash2 />
          </Button>
        </div>
      ))}
      <Button
        variant="outline"
        className="w-fit"
        onClick={() => append({ group: '', role: 'responder', workspaceId })}
      >
        <Plus />
        Add a group
      </Button>
      <div className="grid gap-3 sm:grid-cols-2">
        <FormField
          control={control}
          name="defaultRole.role"
          label="Default role"
          help="For those who have no other role there."
        >
          {(field) => (
            <NativeSelect {...field}>
              <option value="">None: they need an invitation</option>
              <RoleOptions />
            </NativeSelect>
          )}
        </FormField>
        <WorkspaceField {...props} at="defaultRole" />
      </div>
    </FormPart>
  );
}
