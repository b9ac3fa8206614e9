import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { Disclosure } from '@/components/channels/disclosure';
import { CAPABILITY_WORDS, useProviders } from '@/components/connections/capabilities';
import { QUERY_SCHEMAS, SCOPE_PARTS } from '@/lib/connections/schema';
import { isRecord } from '@/lib/platform/json';
import { ListField } from '../fields/list-field';
import { PairsField } from '../fields/pairs-field';
import { ChoiceField, DurationField, NumberField, TextField } from '../fields/plain-fields';
import { TemplateField } from '../fields/template-field';
import type { StepConfig, StepFieldsProps } from './step-form';

const BLANK = {
  provider: '',
  search: '',
  metric: '',
  expression: '',
  status: [],
  level: [],
  labels: null,
  lastSeconds: 0,
  limit: null,
};
const BLANK_SCOPE = { service: '', team: '', environment: '' };

export interface QueryValues {
  name: unknown;
  capability: unknown;
  query: StepConfig;
}

function takes(capability: unknown, key: string): boolean {
  const schema = Object.entries(QUERY_SCHEMAS).find(([id]) => id === capability)?.[1];
  return !schema || key in schema.shape;
}

export function toQueryValues({ name = '', capability = 'deployments', query }: StepConfig): QueryValues {
  const given = isRecord(query) ? query : {};
  const scope = { ...BLANK_SCOPE, ...(isRecord(given.scope) && given.scope) };
  return { name, capability, query: { ...BLANK, ...given, scope } };
}

function isGiven(value: unknown): boolean {
  return typeof value === 'object' && value
    ? Object.keys(value).length > 0
    : value === false || Boolean(value);
}

/** Leaves out what is blank, and what was typed for another capability. */
export function toQuery({ name, capability, query }: QueryValues): StepConfig {
  const scope = Object.fromEntries(Object.entries(query.scope ?? {}).filter(([, value]) => value !== ''));
  const kept = Object.entries({ ...query, scope }).filter(
    ([key, value]) => isGiven(value) && (!(key in BLANK) || takes(capability, key)),
  );
  return { name, capability, query: Object.fromEntries(kept) };
}

export function QueryFields({ name }: StepFieldsProps): ReactNode {
  const capability: unknown = useWatch({ name: `${name}.capability` });
  const providers = useProviders(capability);
  const at = (key: string): string => `${name}.query.${key}`;
  const has = (key: string): boolean => takes(capability, key);
  return (
    <>
      <div className="grid gap-3 sm:grid-cols-3">
        <TextField name={`${name}.name`} label="Query name" placeholder="recent" />
        <ChoiceField name={`${name}.capability`} label="Asks for" options={CAPABILITY_WORDS} />
        <ChoiceField
          name={at('provider')}
          label="From"
          help={providers?.length === 0 && 'No connection provides this yet.'}
          options={{
            '': 'Every provider',
            ...Object.fromEntries(providers?.map((one) => [one.name, one.name]) ?? []),
          }}
        />
      </div>
      {has('metric') && (
        <TemplateField name={at('metric')} label="Metric" optional placeholder="http_requests_total" />
      )}
      {has('search') && <TemplateField name={at('search')} label="Containing" optional />}
      {has('expression') && (
        <TemplateField
          name={at('expression')}
          label="Expression"
          optional
          help="In the provider’s own language, such as PromQL or LogQL."
        />
      )}
      <Disclosure title="Narrow it down">
        {has('lastSeconds') && (
          <DurationField
            name={at('lastSeconds')}
            label="From the last"
            fallback={0}
            help="0 leaves it to the provider."
          />
        )}
        {has('status') && <ListField name={at('status')} label="Statuses" optional />}
        {has('level') && <ListField name={at('level')} label="Levels" optional placeholder="error" />}
        {has('labels') && <PairsField name={at('labels')} label="Labels" noun="label" />}
        {SCOPE_PARTS.map((part) => (
          <TemplateField
            key={part}
            name={at(`scope.${part}`)}
            label={`Of the ${part}`}
            optional
            placeholder="The event’s"
          />
        ))}
        <NumberField name={at('limit')} label="Most results" optional />
      </Disclosure>
    </>
  );
}
