import type { Capability } from '@/lib/connections/capabilities';
import { QUERY_SCHEMAS } from '@/lib/connections/queries';
import type { FieldError } from '@/lib/platform/errors';

interface NamedQuery {
  name: string;
  capability: Capability;
  query: Record<string, unknown>;
}

function queryFaults({ capability, query }: NamedQuery): FieldError[] {
  // A run may supply the incident, and what a template gives is known only then.
  const { error } = QUERY_SCHEMAS[capability].safeParse({ incidentId: '1', ...query });
  return (error?.issues ?? [])
    .filter(({ path: [key] }) => !/\{[{%]/.test(JSON.stringify(query[String(key)]) ?? ''))
    .map(({ path, message }) => ({ field: ['query', ...path].map(String).join('.'), message }));
}

export function checkQueries(queries: NamedQuery[]): FieldError[] {
  return queries.flatMap((each, index) => {
    const faults = queryFaults(each);
    if (queries.findIndex(({ name }) => name === each.name) < index)
      faults.push({ field: 'name', message: `Another query is already named “${each.name}”` });
    return faults.map((fault) => ({ ...fault, field: `queries.${index}.${fault.field}` }));
  });
}
