import { Radar } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { isRecord } from '@/lib/platform/json';
import { ListField } from '../fields/list-field';
import { ChoiceField, SwitchField } from '../fields/plain-fields';
import { ResourcesField } from '../fields/resource-fields';
import { Rows } from '../fields/rows';
import { QueryFields, type QueryValues, toQuery, toQueryValues } from './context-query';
import type { StepConfig, StepFieldsProps, StepForm } from './step-form';

const MONITORS = { none: 'Only those chosen below', failing: 'All that are failing', all: 'All of them' };
const NEW_QUERY = toQueryValues({ name: '', capability: 'deployments' });

function Fields({ name }: StepFieldsProps): ReactNode {
  const readsHost: unknown = useWatch({ name: `${name}.readsHost` });
  return (
    <>
      <SwitchField
        name={`${name}.readsHost`}
        label="Read this host"
        help="The worker’s own machine: CPU, memory and the busiest processes."
      />
      {readsHost && (
        <div className="grid gap-3 sm:grid-cols-3">
          <ListField name={`${name}.host.disks`} label="Disks" optional placeholder="/, /var" />
          <ListField
            name={`${name}.host.processes`}
            label="Processes"
            optional
            placeholder="nginx, postgres"
          />
          <ListField
            name={`${name}.host.reach`}
            label="Can reach"
            optional
            placeholder="db.example.com:5432"
          />
        </div>
      )}
      <ChoiceField name={`${name}.monitors`} label="Monitors" options={MONITORS} />
      <ResourcesField
        name={`${name}.monitorIds`}
        label="Always include"
        optional
        path="/monitors"
        noun="monitor"
      />
      <div role="group" aria-label="Queries" className="flex flex-col gap-1.5">
        <p className="text-[13px] font-medium">Queries to connections</p>
        <Rows name={`${name}.queries`} noun="query" blank={NEW_QUERY}>
          {(row) => <QueryFields name={row} />}
        </Rows>
      </div>
    </>
  );
}

function queriesOf({ queries }: StepConfig): StepConfig[] {
  return Array.isArray(queries) ? queries.filter(isRecord) : [];
}

export const contextForm: StepForm = {
  icon: Radar,
  initial: { monitors: 'failing' },
  Fields,
  toValues: (config) => ({
    ...config,
    readsHost: Boolean(config.host),
    host: config.host ?? {},
    queries: queriesOf(config).map(toQueryValues),
  }),
  toConfig: ({ readsHost, host, queries, ...config }) => ({
    ...config,
    host: readsHost ? host : null,
    queries: (queries as QueryValues[]).map(toQuery),
  }),
  outputs: (config) => ({
    text: 'All that it found, in a few lines',
    ...(config.host
      ? {
          host: 'CPU, memory, disks and processes',
          'hostCheck.status': 'Whether the host is ok',
          'hostCheck.summary': 'What is wrong with it',
        }
      : {}),
    monitors: 'Each monitor’s name, status and message',
    ...Object.fromEntries(
      queriesOf(config).map(({ name }) => [`queries.${String(name)}.data`, 'The query’s results']),
    ),
    problems: 'What could not be gathered',
  }),
  Output: ({ output }) =>
    isRecord(output) &&
    typeof output.text === 'string' && (
      <p className="text-[13px] wrap-anywhere whitespace-pre-wrap">{output.text}</p>
    ),
};
