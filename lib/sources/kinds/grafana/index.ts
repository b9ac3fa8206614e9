import { isGroup } from '../alertmanager';
import { readGroup } from '../alertmanager/group';
import { at, fieldsOf, has, joined, link, marks, meaning, text, textRecord } from '../lenient';
import { urlStep } from '../setup';
import type { SourceEvent, SourceKind } from '../types';
import { readLegacy } from './legacy';
import { GRAFANA_SIGNATURE } from './verify';

const DATA_FAULTS = { DatasourceNoData: 'No data', DatasourceError: 'Query failed' };

function valuesOf(alert: unknown): string | undefined {
  const values = Object.entries(textRecord(at(alert, 'values'))).map(([name, value]) => `${name} = ${value}`);
  return values.join(', ') || text(alert, 'valueString');
}

function refine(event: SourceEvent, alert: unknown, home: string | undefined): SourceEvent {
  const { alertname = '', instance, rulename } = textRecord(event.labels);
  const linkTo = (name: string): string | undefined => link(at(alert, name), home);
  const url = linkTo('generatorURL') ?? event.url;
  // No resolve follows the Test button's alert.
  if (alertname === 'TestAlert' && instance === 'Grafana') {
    return { type: 'grafana.test', title: event.title, body: event.body, labels: event.labels, url };
  }
  const fault = meaning(DATA_FAULTS, alertname);
  const facts = fieldsOf({
    Values: valuesOf(alert),
    Dashboard: linkTo('panelURL') ?? linkTo('dashboardURL'),
    Silence: linkTo('silenceURL'),
  });
  return {
    ...event,
    // The rule's own summary would claim that its condition is met.
    title: fault ? joined(': ', fault, rulename) : event.title,
    fields: [...(event.fields ?? []), ...facts],
    url,
  };
}

function isUnified(body: unknown): boolean {
  return (
    isGroup(body) && (has(body, 'orgId') || text(body, 'version') === '1' || has(body, 'alerts.0.silenceURL'))
  );
}

export const grafana: SourceKind = {
  id: 'grafana',
  name: 'Grafana',
  summary: 'Unified and legacy alerting. Each group is one incident.',
  ...GRAFANA_SIGNATURE,
  detect: ({ body }) =>
    isUnified(body) ||
    marks(body, 'ruleName', 'ruleId', 'ruleUrl', 'evalMatches', 'state') >= 3 ||
    has(body, 'ruleName', 'state'),
  parse({ body }) {
    if (!isGroup(body)) return readLegacy(body);
    const home = link(at(body, 'externalURL'));
    return readGroup(body, 'grafana.alert', (event, alert) => refine(event, alert, home));
  },
  setup: ({ url }) => [
    urlStep('Under Alerting → Contact points, add a contact point of type Webhook with this URL.', url),
    { text: 'Leave “Disable resolved message” off, and set no custom payload.' },
    {
      text: 'Press Test, which arrives as a notice. Then choose the contact point in a rule or notification policy.',
    },
  ],
};
