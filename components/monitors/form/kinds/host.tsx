'use client';

import type { ReactNode } from 'react';
import { useFormState, useWatch } from 'react-hook-form';
import { SettingsFields } from '@/components/channels/settings/settings-fields';
import { useActor } from '@/components/common/actor';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import type { FormField as Setting } from '@/lib/channels/kinds/form-schema';
import type { KindFieldsProps, KindForm } from '../kind-form';
import { GraceField } from './grace-field';

const RESOURCES = { cpu: 'CPU', memory: 'Memory', disk: 'Disk' };
const LEVELS = ['Warning', 'Critical'];

function Thresholds(): ReactNode {
  return (
    <div role="group" aria-label="Thresholds" className="flex flex-col gap-2">
      <div>
        <p className="text-[13px] font-medium">Thresholds</p>
        <p className="text-xs text-muted-foreground">In percent used. Reaching one is enough.</p>
      </div>
      <div className="grid grid-cols-2 gap-3 sm:grid-flow-col sm:grid-cols-3 sm:grid-rows-[auto_auto]">
        {Object.entries(RESOURCES).flatMap(([resource, label]) =>
          LEVELS.map((level) => (
            <FormField
              key={resource + level}
              name={`config.${resource}${level}Percent`}
              label={`${label} ${level.toLowerCase()}`}
            >
              {(field) => <Input {...field} inputMode="numeric" autoComplete="off" />}
            </FormField>
          )),
        )}
      </div>
    </div>
  );
}

function HostFields({ fields }: KindFieldsProps): ReactNode {
  const isLocal = useWatch({ name: 'config.machine' }) === 'local';
  const saved = useFormState().defaultValues?.config as Record<string, unknown> | undefined;
  const offersLocal = useActor().operator || saved?.machine === 'local';
  const isPlain = ({ name }: Setting): boolean =>
    !name.endsWith('Percent') && name !== 'graceSeconds' && (name !== 'machine' || offersLocal);
  return (
    <>
      <SettingsFields fields={fields.filter(isPlain)} name="config" />
      {!isLocal && (
        <p className="rounded-lg bg-muted px-3 py-2.5 text-[13px]">
          The machine runs <code className="text-xs">tocsin check --report</code> with this monitor’s URL, and
          names its disks, processes and connections in that command.
        </p>
      )}
      <Thresholds />
      {!isLocal && <GraceField fields={fields} />}
    </>
  );
}

export const hostForm: KindForm = {
  Fields: HostFields,
  isReported: ({ machine }) => machine !== 'local',
};
