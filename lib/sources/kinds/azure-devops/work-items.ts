import { isRecord } from '@/lib/platform/json';
import { oneLine, shorten } from '@/lib/platform/text';
import { asText, at, child, fieldsOf, joined, linkAt, text, textRecord } from '../lenient';
import { htmlToText } from '../plain-text';
import type { SourceEvent } from '../types';
import { type Hook, personName } from './hook';

const CHANGES = ['created', 'updated', 'commented', 'deleted', 'restored'];
const MOST_CHANGES = 50;

/** These change with every edit, or are shown in their own place. */
const BOOKKEEPING =
  /^WEF_|\.(Rev|Watermark|PersonId|CommentCount|History|Authorized\w+|Changed\w+|(Revised|StateChange|Activated|Resolved|Closed)Date|(Area|Iteration)(Id|Level\d))$/;

function valueOf(value: unknown): string | undefined {
  return isRecord(value) ? personName(value) : asText(value);
}

function describeChanges(fields: unknown): string {
  const show = (value: unknown): string => shorten(oneLine(htmlToText(valueOf(value))), 200) || 'none';
  return Object.entries(isRecord(fields) ? fields : {})
    .filter(([name, change]) => isRecord(change) && !BOOKKEEPING.test(name))
    .slice(0, MOST_CHANGES)
    .map(([name, change]) => {
      const label = name.slice(name.lastIndexOf('.') + 1).replace(/([a-z])([A-Z])/g, '$1 $2');
      return `${label}: ${show(at(change, 'oldValue'))} → ${show(at(change, 'newValue'))}`;
    })
    .join('\n');
}

function pageOf({ resource, messageUrl }: Hook): string | undefined {
  const [, home, id] = /^(.+)\/_apis\/wit\/workItems\/(\d+)/i.exec(linkAt(resource, 'url') ?? '') ?? [];
  return linkAt(resource, '_links.html.href') ?? (home ? `${home}/_workitems/edit/${id}` : messageUrl);
}

export function readWorkItem(hook: Hook): SourceEvent {
  const { resource, eventType } = hook;
  const change = CHANGES.find((name) => eventType.endsWith(name)) ?? 'updated';
  // An update's own `id` counts updates, and its `fields` hold only what changed.
  const isUpdate = change === 'updated';
  const item = isUpdate ? at(resource, 'revision') : resource;
  const changes = isUpdate ? at(resource, 'fields') : undefined;
  const field = (name: string): string | undefined =>
    valueOf(at(child(changes, name), 'newValue') ?? child(at(item, 'fields'), name));
  const [kind, state, area] = ['System.WorkItemType', 'System.State', 'System.AreaPath'].map(field);
  const id = text(item, 'id') ?? text(resource, 'workItemId');
  const ownTitle = `${joined(' #', kind ?? 'Work item', id)} ${change}`;
  const note = htmlToText(field(change === 'created' ? 'System.Description' : 'System.History'));
  return {
    type: `azure-devops.work-item.${change}`,
    title: hook.headline ?? joined(': ', ownTitle, field('System.Title')),
    body: joined('\n\n', describeChanges(changes), note),
    labels: textRecord({ project: field('System.TeamProject') ?? hook.project, kind, state, area }),
    fields: fieldsOf({
      'Assigned to': personName(field('System.AssignedTo')),
      Priority: field('Microsoft.VSTS.Common.Priority'),
      Severity: field('Microsoft.VSTS.Common.Severity'),
      Iteration: field('System.IterationPath'),
    }),
    url: pageOf(hook),
  };
}
