import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import type { VerifyConfig } from '@/lib/workflows/steps/verify/definition';
import { ChoiceField, DurationField } from '../fields/plain-fields';
import { ResourceField } from '../fields/resource-fields';
import { TemplateField } from '../fields/template-field';
import { HeadersField, StatusesField } from './http';
import type { StepFieldsProps, StepForm } from './step-form';

const CONDITIONS: Record<VerifyConfig['until'], string> = {
  'incident-resolved': 'The incident is resolved',
  'incident-acknowledged': 'The incident is acknowledged',
  'monitor-up': 'A monitor is up',
  http: 'A URL answers',
};

function Fields({ name }: StepFieldsProps): ReactNode {
  const until: unknown = useWatch({ name: `${name}.until` });
  return (
    <>
      <ChoiceField name={`${name}.until`} label="Wait until" options={CONDITIONS} />
      {until === 'monitor-up' && (
        <ResourceField name={`${name}.monitorId`} label="Monitor" path="/monitors" noun="monitor" />
      )}
      {until === 'http' && (
        <>
          <TemplateField name={`${name}.url`} label="URL" placeholder="https://shop.example.com/health" />
          <HeadersField name={name} />
          <StatusesField name={name} />
          <TemplateField name={`${name}.contains`} label="The reply contains" optional />
        </>
      )}
      <DurationField
        name={`${name}.everySeconds`}
        label="Look every"
        fallback={10}
        help="It fails if the step’s timeout comes first."
      />
    </>
  );
}

export const verifyForm: StepForm = {
  icon: ShieldCheck,
  initial: { until: 'incident-resolved' },
  Fields,
  toValues: (config) => ({ until: 'incident-resolved', ...config }),
  // What was typed for another condition is out of sight, and so must not be saved.
  toConfig: ({ monitorId, url, headers, statuses, contains, ...config }) => ({
    ...config,
    ...(config.until === 'monitor-up' && { monitorId }),
    ...(config.until === 'http' && { url, headers, statuses, contains }),
  }),
};
