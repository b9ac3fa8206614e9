'use client';

import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { optionsOf, SEVERITY_LOOKS } from '@/components/common/badges';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import type { MAPPED_STATUSES } from '@/lib/sources/kinds/custom/schema';
import { Rows } from '../rows';
import type { MappingValues } from './mapping-values';
import { listsIn } from './paths';
import { TemplateField } from './template-field';

export const STATUS_LOOKS: Record<(typeof MAPPED_STATUSES)[number], { label: string }> = {
  firing: { label: 'Firing' },
  acknowledged: { label: 'Acknowledged' },
  resolved: { label: 'Resolved' },
  notice: { label: 'A notice' },
  ignore: { label: 'Ignore it' },
};

function Choice({
  name,
  label,
  help,
  options,
}: {
  name: string;
  label: string;
  help?: string;
  options: { value: string; label: string }[];
}): ReactNode {
  return (
    <FormField name={name} label={label} help={help}>
      {(field) => (
        <NativeSelect {...field}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </NativeSelect>
      )}
    </FormField>
  );
}

function WordField({ name, label }: { name: string; label: string }): ReactNode {
  return (
    <FormField name={name} label={label}>
      {(field) => <Input {...field} autoComplete="off" autoCapitalize="none" spellCheck={false} />}
    </FormField>
  );
}

function Meanings({
  of,
  looks,
}: {
  of: 'status' | 'severity';
  looks: Record<string, { label: string }>;
}): ReactNode {
  const options = optionsOf(looks);
  return (
    <Rows name={`${of}Values`} noun={`${of} word`} blank={{ from: '', to: options[0]?.value }}>
      {(row) => (
        <>
          <WordField name={`${row}.from`} label="The word" />
          <Choice name={`${row}.to`} label="Means" options={options} />
        </>
      )}
    </Rows>
  );
}

function NamedValues({ noun, nameKey }: { noun: 'label' | 'field'; nameKey: string }): ReactNode {
  return (
    <Rows name={`${noun}s`} noun={noun} blank={{ [nameKey]: '', value: '' }}>
      {(row) => (
        <>
          <WordField name={`${row}.${nameKey}`} label={noun === 'label' ? 'Label' : 'Field'} />
          <TemplateField name={`${row}.value`} label="Value" />
        </>
      )}
    </Rows>
  );
}

export function MappingFields({ body }: { body: unknown }): ReactNode {
  const alertsPath = useWatch<MappingValues, 'alertsPath'>({ name: 'alertsPath' });
  const lists = [...new Set([...listsIn(body), alertsPath])].filter(Boolean);
  const shapes = [
    { value: '', label: Array.isArray(body) ? 'One alert in each item' : 'One alert' },
    ...lists.map((path) => ({ value: path, label: `One alert in each item of ${path}` })),
  ];
  return (
    <>
      <FormPart title="Text" description="Pick values from the request, and type any words round them.">
        {lists.length > 0 && <Choice name="alertsPath" label="A request holds" options={shapes} />}
        <TemplateField name="title" label="Title" />
        <TemplateField name="body" label="Body" optional />
        <TemplateField name="url" label="Link" optional />
      </FormPart>
      <FormPart
        title="State"
        description="Common words such as “ok”, “down” and “high” are known. Add any other, or * for all the rest."
      >
        <TemplateField
          name="status"
          label="Status"
          optional
          help="Without one, each event is a notice and opens no incident. Type “firing” to always open one."
        />
        <Meanings of="status" looks={STATUS_LOOKS} />
        <TemplateField name="severity" label="Severity" optional />
        <Meanings of="severity" looks={SEVERITY_LOOKS} />
      </FormPart>
      <FormPart title="Identity">
        <TemplateField
          name="dedupKey"
          label="Dedup key"
          optional
          help="What stays the same from an alert’s firing to its resolve. The title by default."
        />
        <TemplateField
          name="groupKey"
          label="Group key"
          optional
          help="Alerts that share it are one incident."
        />
        <TemplateField name="type" label="Type" optional help="For filters, such as deploy.failed." />
      </FormPart>
      <FormPart title="Labels and fields" description="Filters match labels. Messages show fields.">
        <NamedValues noun="label" nameKey="name" />
        <NamedValues noun="field" nameKey="label" />
      </FormPart>
    </>
  );
}
