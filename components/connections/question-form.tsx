'use client';

import type { ReactNode } from 'react';
import { FormProvider, useForm } from 'react-hook-form';
import { Form } from '@/components/common/form';
import { FormField } from '@/components/common/form-field';
import { FilterChip } from '@/components/common/url-filters';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { SCOPE_PARTS, SCOPE_WORDS } from '@/lib/connections/schema';
import { CAPABILITY_WORDS } from './capabilities';
import { PERIODS, type Question, takes } from './question';

const MEASURES = { '': 'Its value', true: 'Its rate per second' };
const AGGREGATION_WORDS = {
  '': 'Each by itself',
  sum: 'Sum',
  avg: 'Average',
  min: 'Lowest',
  max: 'Highest',
  count: 'Count',
};

export function QuestionForm({
  question,
  onAsk,
}: {
  question: Question;
  onAsk(question: Question): void;
}): ReactNode {
  const form = useForm({ values: question });
  const { capability, metric } = question;
  const ask = (change: Partial<Question>): void => onAsk({ ...form.getValues(), ...change });
  const isMetrics = capability === 'metrics';
  const usualPeriod = question.incident
    ? 'Around the incident'
    : isMetrics || capability === 'logs'
      ? 'Last hour'
      : 'Any time';

  const text = (name: keyof Question, label: string, placeholder?: string, className?: string): ReactNode => (
    <FormField key={name} name={name} label={label} className={className}>
      {(field) => (
        <Input
          {...field}
          placeholder={placeholder}
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
        />
      )}
    </FormField>
  );
  const choice = (
    name: keyof Question,
    label: string,
    options: [string, string][],
    alongside?: Partial<Question>,
  ): ReactNode => (
    <FormField name={name} label={label}>
      {(field) => (
        <NativeSelect {...field} onChange={({ target }) => ask({ ...alongside, [name]: target.value })}>
          {options.map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </NativeSelect>
      )}
    </FormField>
  );
  const periods = Object.entries(PERIODS).filter(
    ([value, words]) => words !== usualPeriod || value === question.period,
  );
  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={onAsk} className="grid grid-cols-2 gap-3 lg:grid-cols-4">
        {choice('capability', 'Ask for', Object.entries(CAPABILITY_WORDS), {
          search: '',
          expression: '',
          metric: '',
        })}
        {SCOPE_PARTS.map((part) =>
          text(part, SCOPE_WORDS[part], question.incident ? 'The incident’s' : 'Any'),
        )}
        {takes(capability, 'from') && choice('period', 'Time', [['', usualPeriod], ...periods])}
        {isMetrics && metric
          ? text('metric', 'Metric')
          : text('search', isMetrics ? 'Name contains' : 'Containing')}
        {isMetrics && metric ? (
          <>
            {choice('rate', 'Draw', Object.entries(MEASURES))}
            {choice('aggregation', 'Series', Object.entries(AGGREGATION_WORDS))}
          </>
        ) : (
          takes(capability, 'expression') &&
          text(
            'expression',
            'Expression',
            `Optional, such as ${isMetrics ? 'PromQL' : 'LogQL'}`,
            'col-span-2',
          )
        )}
        <div className="col-span-full flex flex-wrap gap-2">
          <Button type="submit">Run query</Button>
          {question.incident && (
            <FilterChip label={`Incident #${question.incident}`} onRemove={() => ask({ incident: '' })} />
          )}
          {isMetrics && metric && (
            <Button variant="ghost" onClick={() => ask({ metric: '', rate: '', aggregation: '' })}>
              Choose another metric
            </Button>
          )}
        </div>
      </Form>
    </FormProvider>
  );
}
