'use client';

import type { ReactNode } from 'react';
import { useController, useWatch } from 'react-hook-form';
import { DurationInput } from '@/components/common/duration-input';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { useAllPages } from '@/components/common/use-all-pages';
import { Input } from '@/components/ui/input';
import { Switch } from '@/components/ui/switch';
import { OPERATIONS, SLACK_KINDS } from '@/lib/data-sources/schema';
import { AllowList, Choices } from './allow-list';
import { OPERATION_LABELS } from './looks';
import type { DataSourceValues } from './values';

function SlackChannels(): ReactNode {
  const { data } = useAllPages<{ id: string; name: string; kind: string }>('/channels');
  const options = data?.filter(({ kind }) => SLACK_KINDS.includes(kind));
  return <AllowList name="interface.slackChannelIds" label="Slack channels" options={options} />;
}

function Workflows(): ReactNode {
  const { data } = useAllPages<{ id: string; name: string; number: number }>('/workflows');
  const options = data?.map(({ id, name, number }) => ({ id, name: `${name} (task_id ${number})` }));
  return <AllowList name="interface.workflowIds" label="Workflows" options={options} />;
}

function InterfaceFields(): ReactNode {
  const { value: allow, onChange } = useController<DataSourceValues, 'interface.allow'>({
    name: 'interface.allow',
  }).field;
  return (
    <>
      <FormField
        name="interface.table"
        label="Table"
        help="Created if it is missing, with an archive whose name ends in _h."
      >
        {(field) => <Input {...field} autoComplete="off" autoCapitalize="off" spellCheck={false} />}
      </FormField>
      <div className="grid gap-4 sm:grid-cols-2">
        <FormField name="interface.pollSeconds" label="Poll every">
          {(field) => <DurationInput {...field} units={['seconds', 'minutes', 'hours']} />}
        </FormField>
        <FormField name="interface.archiveAfterSeconds" label="Archive finished rows after">
          {(field) => <DurationInput {...field} />}
        </FormField>
      </div>
      <fieldset className="flex flex-col gap-1">
        <legend className="mb-1.5 text-[13px] font-medium">Whoever can insert a row may</legend>
        <Choices
          options={OPERATIONS.map((id) => ({ id, name: OPERATION_LABELS[id] }))}
          value={allow}
          onChange={onChange}
        />
      </fieldset>
      {allow.includes('slack') && <SlackChannels />}
      {allow.includes('task') && <Workflows />}
    </>
  );
}

export function InterfacePart(): ReactNode {
  const isOn = useWatch<DataSourceValues, 'interface.enabled'>({ name: 'interface.enabled' });
  return (
    <FormPart
      title="Interface table"
      description="Lets an application or a trigger send a message, or start a workflow, by inserting a row."
    >
      <FormField inline name="interface.enabled" label="Take requests from a table">
        {({ value, onChange, ...field }) => (
          <Switch {...field} checked={Boolean(value)} onCheckedChange={onChange} />
        )}
      </FormField>
      {isOn && <InterfaceFields />}
    </FormPart>
  );
}
