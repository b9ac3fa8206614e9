export interface TemplateVariable {
  /** As written between `{{` and `}}`. */
  name: string;
  description: string;
}

export const TEMPLATE_VARIABLES: readonly TemplateVariable[] = [
  { name: 'title', description: 'The event’s title.' },
  { name: 'body', description: 'The event’s text.' },
  { name: 'severity', description: 'info, warning or critical.' },
  { name: 'type', description: 'The notice’s type, or incident.opened, incident.resolved and so on.' },
  { name: 'url', description: 'The link to the source.' },
  { name: 'timestamp', description: 'When the message was made, in ISO 8601.' },
  { name: 'traceId', description: 'The id that follows the event to each attempt.' },
  { name: 'labels', description: 'Labels by name, as in labels.service.' },
  { name: 'fields', description: 'A list, each with a label and a value.' },
  { name: 'findings.total', description: 'How many findings there are.' },
  { name: 'findings.items', description: 'A list, each with title, severity, location, snippet and url.' },
  { name: 'findings.reportUrl', description: 'The link to the full report.' },
  { name: 'incident.number', description: 'The incident’s number. A notice has no incident.' },
  { name: 'incident.status', description: 'open, acknowledged, resolved or closed.' },
  { name: 'incident.url', description: 'The link to the incident.' },
  { name: 'incident.openedAt', description: 'When the incident opened, in ISO 8601.' },
  { name: 'incident.alertCount', description: 'How many alerts the incident holds.' },
  { name: 'incident.firingCount', description: 'How many of them are firing.' },
  { name: 'incident.actorName', description: 'Who acknowledged or resolved it.' },
  { name: 'incident.note', description: 'Why an update was sent.' },
];
