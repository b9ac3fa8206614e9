'use client';

import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { optionsOf } from '@/components/common/badges';
import { FormPart } from '@/components/common/form-part';
import { FilterEditor } from '@/components/filters/filter-editor';
import { ChecksField } from '../fields/checks-field';
import { NumberField, SwitchField } from '../fields/plain-fields';
import { OCCASION_LOOKS } from '../looks';
import { TimetableFields } from './timetable-fields';
import type { WorkflowValues } from './values';

export function TriggersPart(): ReactNode {
  const [onEvents, onTimetable] = useWatch<WorkflowValues, ['onEvents', 'onTimetable']>({
    name: ['onEvents', 'onTimetable'],
  });
  return (
    <FormPart
      title="Triggers"
      description="A button, here or on an incident, and the API can always start it."
    >
      <SwitchField name="onEvents" label="Start on events" />
      {onEvents && (
        <>
          <FilterEditor name="filter" window="match" />
          <ChecksField name="startOn" label="Start when" options={optionsOf(OCCASION_LOOKS)} />
          <NumberField
            name="maxRunsPerHour"
            label="Most runs an hour"
            help="Events beyond this start no run, and are counted."
          />
          <hr />
        </>
      )}
      <SwitchField name="onTimetable" label="Start on a timetable" />
      {onTimetable && <TimetableFields />}
    </FormPart>
  );
}
