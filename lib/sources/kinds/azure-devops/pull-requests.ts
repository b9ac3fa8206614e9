import { at, fieldsOf, joined, link, linkAt, list, meaning, text, textRecord, word } from '../lenient';
import type { SourceEvent } from '../types';
import { branchName, type Hook, isPage, personName } from './hook';

const VOTES = {
  '10': 'approved',
  '5': 'approved with suggestions',
  '-5': 'waiting for the author',
  '-10': 'rejected',
};
const FAILED_MERGES = ['conflicts', 'failure', 'rejectedbypolicy'];

function describeReviewer(reviewer: unknown): string {
  const name = personName(reviewer) ?? 'Someone';
  const required = word(reviewer, 'isRequired') === 'true' ? ' (required)' : '';
  return `${name}${required}: ${meaning(VOTES, word(reviewer, 'vote')) ?? 'no vote'}`;
}

function pageOf(hook: Hook, request: unknown, id: string | undefined): string | undefined {
  const repository = linkAt(request, 'repository.webUrl', 'repository.remoteUrl');
  const built = repository && id && link(`./pullrequest/${id}`, repository);
  return [linkAt(request, '_links.web.href'), built, hook.messageUrl].find((url) => url && isPage(url));
}

function readRequest(hook: Hook, request: unknown, change: string): SourceEvent {
  const id = text(request, 'pullRequestId');
  const [repository, title] = [text(request, 'repository.name'), text(request, 'title')];
  const [from, branch] = ['sourceRefName', 'targetRefName'].map((name) => branchName(text(request, name)));
  const author = personName(at(request, 'createdBy'));
  const headline = hook.headline ?? `${joined(' ', 'Pull request', id)} ${change.replace('-', ' ')}`;
  return {
    type: `azure-devops.pull-request.${change}`,
    severity: change === 'merge-failed' ? 'warning' : 'info',
    title: joined(': ', headline, title && !headline.includes(title) && title),
    body: change === 'created' ? text(request, 'description') : hook.details,
    labels: textRecord({ project: hook.project, repository, branch, author }),
    fields: fieldsOf({
      Branches: from && branch && `${from} → ${branch}`,
      Status: word(request, 'isDraft') === 'true' ? 'draft' : text(request, 'status'),
      Merge: text(request, 'mergeStatus'),
      Reviewers: list(request, 'reviewers').map(describeReviewer).join('\n'),
    }),
    url: pageOf(hook, request, id),
  };
}

/** `merged` only says that a merge was tried. Completion comes as an update. */
function changeOf({ eventType, resource, headline = '' }: Hook): string {
  if (eventType.endsWith('.created')) return 'created';
  if (eventType.endsWith('.merged')) {
    return FAILED_MERGES.includes(word(resource, 'mergeStatus')) ? 'merge-failed' : 'merge-attempted';
  }
  const status = word(resource, 'status');
  if (status === 'completed' || status === 'abandoned') return status;
  // Only the message says what an update was.
  return /\b(approved|rejected|voted|vote|waiting for (the )?author)\b/i.test(headline.split('(')[0] ?? '')
    ? 'voted'
    : 'updated';
}

export function readPullRequest(hook: Hook): SourceEvent {
  return readRequest(hook, hook.resource, changeOf(hook));
}

export function readComment(hook: Hook): SourceEvent {
  const comment = at(hook.resource, 'comment');
  const event = readRequest(hook, at(hook.resource, 'pullRequest'), 'commented');
  const thread = /\/threads\/(\d+)/.exec(
    linkAt(comment, '_links.threads.href', '_links.self.href') ?? '',
  )?.[1];
  return {
    ...event,
    body: text(comment, 'content') ?? hook.details,
    fields: [...fieldsOf({ 'Comment by': personName(at(comment, 'author')) }), ...(event.fields ?? [])],
    url: event.url && thread ? `${event.url.split('?')[0]}?discussionId=${thread}` : event.url,
  };
}
