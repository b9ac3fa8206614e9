'use client';

import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import type { SettingValues } from '@/components/channels/settings/setting-values';
import { SettingsFields } from '@/components/channels/settings/settings-fields';
import { FormField } from '@/components/common/form-field';
import { browserTimeZone, TimeZoneSelect } from '@/components/common/time-zone-select';
import type { KindFieldsProps, KindForm } from '../kind-form';
import { GraceField } from './grace-field';

function hasTimetable({ cron = '' }: SettingValues): boolean {
  return typeof cron === 'string' && cron.trim() !== '';
}

function HeartbeatFields({ fields }: KindFieldsProps): ReactNode {
  const config = useWatch({ name: 'config' }) as SettingValues;
  const plain = fields.filter(({ name }) => name !== 'timeZone' && name !== 'graceSeconds');
  return (
    <>
      <SettingsFields fields={plain} name="config" />
      {hasTimetable(config) && (
        <FormField name="config.timeZone" label="Time zone" help="That of the machine which runs the job.">
          {(field) => <TimeZoneSelect {...field} />}
        </FormField>
      )}
      <GraceField fields={fields} />
    </>
  );
}

export const heartbeatForm: KindForm = {
  Fields: HeartbeatFields,
  isReported: () => true,
  hasTimetable,
  blank: () => ({ timeZone: browserTimeZone() }),
};
