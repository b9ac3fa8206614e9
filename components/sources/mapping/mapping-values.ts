import { type Mapping, mappingSchema } from '@/lib/sources/kinds/custom/schema';
import { listsIn, pathsIn } from './paths';

export type MappingValues = Required<Mapping>;

const BLANK: MappingValues = {
  alertsPath: '',
  title: '',
  body: '',
  type: '',
  status: '',
  statusValues: [],
  severity: '',
  severityValues: [],
  dedupKey: '',
  groupKey: '',
  url: '',
  labels: [],
  fields: [],
};

/** The likeliest first. */
const USUAL_NAMES = {
  title: ['title', 'summary', 'subject', 'alertname', 'name', 'message', 'msg', 'text'],
  body: ['description', 'body', 'details', 'message'],
  status: ['status', 'state'],
  severity: ['severity', 'level', 'priority'],
  // Not a bare `id`: that is often the id of the request, and the resolve would then match nothing.
  dedupKey: ['dedupkey', 'fingerprint', 'alertid', 'incidentid', 'checkid', 'monitorid'],
  url: ['url', 'link', 'htmlurl'],
};

/** A start for a source with no mapping, from the names in a captured body. */
function suggestMapping(body: unknown): Partial<Mapping> {
  const alertsPath = listsIn(body).find((path) => /^(alerts|events|incidents)$/i.test(path)) ?? '';
  const paths = pathsIn(body, alertsPath).map(({ path }) => path);
  const nameOf = (path: string): string | undefined =>
    path.split('.').at(-1)?.toLowerCase().replace(/[_-]/g, '');
  const taken = new Set<string>();
  const parts = Object.entries(USUAL_NAMES).flatMap(([part, names]) => {
    const path = names.flatMap((name) =>
      paths.filter((each) => nameOf(each) === name && !taken.has(each)),
    )[0];
    if (!path) return [];
    taken.add(path);
    return [[part, `{{ ${path} }}`] as const];
  });
  return { alertsPath, ...Object.fromEntries(parts) };
}

export function toMappingValues(mapping: Mapping | null, body: unknown): MappingValues {
  return { ...BLANK, ...(mapping ?? suggestMapping(body)) };
}

/** Without its blank parts. */
export function toMapping(values: Mapping): Mapping {
  const given = Object.entries(values).filter(([, value]) => value.length > 0);
  return { title: values.title, ...Object.fromEntries(given) };
}

/** Less the rows that have no name yet, so that adding one does not hide the result. Undefined if it has a fault. */
export function previewable(values: MappingValues): Mapping | undefined {
  const { data } = mappingSchema.safeParse({
    ...values,
    statusValues: values.statusValues.filter(({ from }) => from),
    severityValues: values.severityValues.filter(({ from }) => from),
    labels: values.labels.filter(({ name }) => name),
    fields: values.fields.filter(({ label }) => label),
  });
  return data && toMapping(data);
}
