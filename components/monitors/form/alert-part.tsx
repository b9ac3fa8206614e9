'use client';

import type { ReactNode } from 'react';
import { useFormState } from 'react-hook-form';
import { optionsOf, SEVERITY_LOOKS } from '@/components/common/badges';
import { FieldMessage, FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { LabelRows } from '@/components/sources/label-rows';
import { NativeSelect } from '@/components/ui/native-select';
import { ResourceField, ResourcesField } from '@/components/workflows/fields/resource-fields';

export function AlertPart(): ReactNode {
  const { root } = useFormState().errors;
  return (
    <>
      <FormPart title="When it fails" description="It raises an alert, which ends when the monitor recovers.">
        <FormField
          name="severity"
          label="Severity"
          help="A result that is only a warning alerts as one at most."
        >
          {(field) => (
            <NativeSelect {...field} className="sm:max-w-72">
              {optionsOf(SEVERITY_LOOKS).map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </NativeSelect>
          )}
        </FormField>
        <ResourcesField
          name="channelIds"
          label="Channels"
          help="These are told whatever their filters say. So is any channel whose filter passes the alert."
          path="/channels"
          noun="channel"
          optional
        />
        <FieldMessage>{root?.channelIds?.message}</FieldMessage>
        <ResourceField
          name="policyId"
          label="Escalation policy"
          help="It pages people until someone acknowledges."
          path="/escalation-policies"
          noun="policy"
          none="The first that matches"
        />
      </FormPart>
      <FormPart
        title="Labels"
        description="Added to its events, for filters, silences and policies to match."
      >
        <LabelRows />
        <FieldMessage>{root?.labels?.message}</FieldMessage>
      </FormPart>
    </>
  );
}
