import { describe, expect, it } from 'vitest';
import * as azure from './fixtures/azure-devops';
import { eventOf, factsOf, read } from './read';

const { HOME } = azure;

describe('pipelines', () => {
  it('opens an incident for a failed build, with its facts', () => {
    const event = eventOf(azure.build());
    expect(event).toMatchObject({
      type: 'azure-devops.build.failed',
      status: 'firing',
      title: 'shop-ci: Build 2027.3 failed',
      labels: { project: 'Shop', pipeline: 'shop-ci', branch: 'main' },
      url: `${HOME}/_build/results?buildId=90`,
    });
    expect(factsOf(event)).toEqual({
      Commit: '01234567',
      'Requested for': 'Release bot',
      Duration: '2 min 5 s',
    });
  });

  it('resolves it by a later success, whether told as a build of either version or as a run', () => {
    const { dedupKey, order } = eventOf(azure.build('failed', 89));
    for (const body of [
      azure.build('Succeeded'),
      azure.firstVersionBuild('succeeded'),
      azure.run('completed', 'succeeded'),
    ]) {
      expect(eventOf(body)).toMatchObject({ status: 'resolved', dedupKey, otherwiseNotice: true });
      expect(eventOf(body).order).toBeGreaterThan(order);
    }
  });

  it('only gives notice of other states', () => {
    const events = [
      azure.build('partiallySucceeded'),
      azure.firstVersionBuild('stopped'),
      azure.run('inProgress'),
      azure.stage('Test', 'skipped'),
    ].map((body) => eventOf(body));
    expect(events.map(({ type, status }) => status ?? type.replace('azure-devops.', ''))).toEqual([
      'build.partially-succeeded',
      'build.canceled',
      'run.started',
      'stage.skipped',
    ]);
  });

  it('keeps each stage apart from the others and from its run', () => {
    const events = [azure.stage('Test'), azure.stage('Ship'), azure.run('completed', 'failed')].map((body) =>
      eventOf(body),
    );
    expect(new Set(events.map(({ dedupKey }) => dedupKey)).size).toBe(3);
    expect(events[0]).toMatchObject({ title: 'shop-ci: Stage Test failed', status: 'firing' });
  });

  it('goes by the message when the resource is left out', () => {
    expect(eventOf(azure.hook('build.complete', undefined, 'Build 7 failed'))).toMatchObject({
      status: 'firing',
      title: 'Build 7 failed',
      body: '- More',
      url: `${HOME}/_page`,
    });
    expect(eventOf(azure.hook('build.complete', undefined, 'Build 8 succeeded')).status).toBeUndefined();
  });
});

describe('releases', () => {
  it('opens and resolves by environment, in both spellings', () => {
    const failed = eventOf(azure.deployment());
    expect(failed).toMatchObject({
      status: 'firing',
      title: 'Deployment of Release-7 to Production failed',
      url: `${HOME}/_release?releaseId=7`,
    });
    expect(eventOf(azure.newerDeployment('succeeded'))).toMatchObject({
      status: 'resolved',
      dedupKey: failed.dedupKey,
    });
  });

  it('says who must approve, and what was decided', () => {
    const pending = eventOf(azure.releaseApproval());
    expect(pending).toMatchObject({
      type: 'azure-devops.approval.pending',
      title: 'Approval pending for Release-7 on Production',
    });
    expect(factsOf(pending)).toMatchObject({
      Approvers: 'Release managers',
      'Waiting since': '2027-03-09 09:00:00 UTC',
    });
    const decided = eventOf(azure.stageApproval());
    expect([decided.type, factsOf(decided).Comment]).toEqual([
      'azure-devops.approval.rejected',
      'Not on a Friday',
    ]);
  });
});

describe('pull requests', () => {
  it('lists the votes and links to the page, not the API', () => {
    const event = eventOf(azure.pullRequest());
    expect(event).toMatchObject({
      title: 'Pull request 12 created: Speed up the cart',
      body: 'Caches prices.',
      url: `${HOME}/_git/shop/pullrequest/12`,
    });
    expect(factsOf(event)).toMatchObject({
      Branches: 'cache → main',
      Reviewers: 'Web team (required): approved\nSecurity: waiting for the author',
    });
  });

  it.each([
    ['completed', azure.pullRequest('updated', { status: 'completed' })],
    ['merge-attempted', azure.pullRequest('merged')],
    ['merge-failed', azure.pullRequest('merged', { mergeStatus: 'conflicts' })],
    ['voted', azure.pullRequest('updated', {}, 'Security approved pull request 12 (Speed up the cart)')],
    ['updated', azure.pullRequest('updated', {}, 'Author updated pull request 12 (Count approved orders)')],
  ])('has the type %s', (change, body) => {
    expect(eventOf(body).type).toBe(`azure-devops.pull-request.${change}`);
  });

  it('links a comment to its thread', () => {
    const event = eventOf(azure.comment());
    expect(event).toMatchObject({
      body: 'Why an hour?',
      url: `${HOME}/_git/shop/pullrequest/12?discussionId=44`,
    });
    expect(factsOf(event)['Comment by']).toBe('Reviewer');
  });
});

it('says what changed in a work item', () => {
  const url = `${HOME}/_workitems/edit/77`;
  expect(eventOf(azure.newWorkItem())).toMatchObject({
    title: 'Bug #77 created: Cart is empty',
    body: 'After login & reload',
    url,
  });
  expect(eventOf(azure.workItemUpdate())).toMatchObject({
    title: 'Bug #77 updated: Cart is empty',
    body: 'State: New → Active\nAssigned To: none → Web team',
    labels: { kind: 'Bug', state: 'Active' },
    url,
  });
});

it('passes on the message of any other event as a notice', () => {
  expect(eventOf(azure.hook('git.push', {}, 'Pushed to main'))).toMatchObject({
    title: 'Pushed to main',
    labels: { event: 'git.push' },
  });
  expect(read(azure.hook('git.push', {})).outcome).toBe('ignored');
});
