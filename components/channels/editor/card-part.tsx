'use client';

import { Fragment, type ReactNode } from 'react';
import { useFormContext } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Switch } from '@/components/ui/switch';
import { Textarea } from '@/components/ui/textarea';
import { type CardOptions, DETAIL_LEVELS } from '@/lib/channels/kinds/message';
import { TEMPLATE_VARIABLES } from '@/lib/channels/kinds/template-schema';
import { Disclosure } from '../disclosure';
import type { ChannelValues } from './channel-values';
import { FormPart } from '@/components/common/form-part';

const DETAIL_WORDS: Record<CardOptions['detail'], string> = {
  auto: 'List up to 25, count beyond that',
  summary: 'Only count them',
  detail: 'List as many as fit',
};

const AS_CODE = {
  className: 'font-mono md:text-[13px]',
  autoCapitalize: 'none',
  autoComplete: 'off',
  spellCheck: false,
};

function TemplateVariables(): ReactNode {
  return (
    <Disclosure title="Variables">
      <dl className="grid items-baseline gap-x-4 text-xs sm:grid-cols-[auto_1fr] sm:gap-y-1.5">
        {TEMPLATE_VARIABLES.map(({ name, description }) => (
          <Fragment key={name}>
            <dt className="font-mono select-all">{`{{ ${name} }}`}</dt>
            <dd className="text-muted-foreground max-sm:mb-2">{description}</dd>
          </Fragment>
        ))}
      </dl>
    </Disclosure>
  );
}

export function CardPart(): ReactNode {
  const { control, getValues } = useFormContext<ChannelValues>();
  const { titleTemplate, bodyTemplate } = getValues('card');
  return (
    <FormPart title="Card">
      <FormField
        control={control}
        name="card.detail"
        label="Findings"
        help="For events that carry a list, such as a scanner’s report."
      >
        {(field) => (
          <NativeSelect {...field}>
            {DETAIL_LEVELS.map((level) => (
              <option key={level} value={level}>
                {DETAIL_WORDS[level]}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormField
        control={control}
        name="card.showSnippets"
        label="Show snippets"
        help="A finding’s snippet may hold a leaked secret, so it is redacted unless this is on."
        inline
      >
        {({ value, onChange, ...field }) => <Switch {...field} checked={value} onCheckedChange={onChange} />}
      </FormField>
      <Disclosure title="Templates" startsOpen={Boolean(titleTemplate || bodyTemplate)}>
        <FormField control={control} name="card.titleTemplate" label="Title template" optional>
          {(field) => <Input {...field} {...AS_CODE} placeholder="{{ labels.service }}: {{ title }}" />}
        </FormField>
        <FormField
          control={control}
          name="card.bodyTemplate"
          label="Body template"
          optional
          help="Templates are Liquid and make plain text. If one fails for a message, the default card is sent."
        >
          {(field) => <Textarea {...field} {...AS_CODE} placeholder="{{ body }}" />}
        </FormField>
        <TemplateVariables />
      </Disclosure>
    </FormPart>
  );
}
