import { Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { Disclosure } from '@/components/channels/disclosure';
import { Fact, Facts } from '@/components/common/facts';
import { isRecord } from '@/lib/platform/json';
import type { NotifyOutput } from '@/lib/workflows/steps/notify/definition';
import { ChoiceField, TextField } from '../fields/plain-fields';
import { ResourcesField } from '../fields/resource-fields';
import { TemplateField } from '../fields/template-field';
import type { StepForm } from './step-form';

function Output({ input, output }: { input: unknown; output: unknown }): ReactNode {
  const { title, channels = [], skipped = [] } = output as Partial<NotifyOutput>;
  return (
    <Facts>
      <Fact label="To">{channels.join(', ') || 'No channel'}</Fact>
      <Fact label="Not to">{skipped.map(({ name, reason }) => `${name}: ${reason}`).join('\n')}</Fact>
      <Fact label="Title">{title}</Fact>
      <Fact label="Body">{isRecord(input) && typeof input.body === 'string' && input.body}</Fact>
    </Facts>
  );
}

export const notifyForm: StepForm = {
  icon: Send,
  initial: {},
  Output,
  Fields: ({ name }) => (
    <>
      <ResourcesField
        name={`${name}.channelIds`}
        label="Channels"
        path="/channels"
        noun="channel"
        optional
        help="With none, it goes to the channels that were told of the incident, or else to those whose filters it passes."
      />
      <TemplateField name={`${name}.title`} label="Title" placeholder="More on {{ event.title }}" />
      <TemplateField name={`${name}.body`} label="Body" optional multiline />
      <Disclosure title="Severity, type and link">
        <div className="grid gap-4 sm:grid-cols-2">
          <ChoiceField
            name={`${name}.severity`}
            label="Severity"
            options={{ info: 'Info', warning: 'Warning', critical: 'Critical' }}
          />
          <TextField name={`${name}.type`} label="Event type" optional placeholder="workflow.message" />
        </div>
        <TemplateField
          name={`${name}.url`}
          label="Link"
          optional
          help="By default the incident’s page, or the run’s."
        />
      </Disclosure>
    </>
  ),
};
