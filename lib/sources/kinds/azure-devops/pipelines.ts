import { describeDuration } from '@/lib/platform/text';
import { asTime, at, fieldsOf, joined, keyOf, linkAt, text, textRecord, word } from '../lenient';
import { runOrder } from '../reading';
import type { SourceEvent } from '../types';
import { branchName, type Hook, personName } from './hook';
import { describeResult, resultOf, stateOf } from './result';

interface Run {
  subject: 'build' | 'run' | 'stage';
  /** Such as "Build 20270309.1". */
  name: string;
  id: string | undefined;
  state: string;
  pipeline: unknown;
  ref: string | undefined;
  commit: string | undefined;
  stage?: string;
  url: string | undefined;
  facts: Record<string, string | undefined>;
}

function durationOf(value: unknown, startPath: string, endPath: string): string | undefined {
  const [start, end] = [asTime(at(value, startPath)), asTime(at(value, endPath))];
  return start && end && end >= start ? describeDuration(end.getTime() - start.getTime()) : undefined;
}

/** A YAML pipeline reports one run both as a build and as a run, so the two share a key. */
function eventOf(hook: Hook, run: Run): SourceEvent {
  const result = resultOf(run.state, hook);
  const [pipeline, branch] = [text(run.pipeline, 'name'), branchName(run.ref)];
  const pipelineId = text(run.pipeline, 'id') ?? pipeline;
  const key = pipelineId && keyOf('pipeline', pipelineId, branch, run.stage);
  const url = run.url ?? hook.messageUrl;
  const order = runOrder(run.id ?? /[?&]buildId=(\d+)/.exec(url ?? '')?.[1]);
  return {
    ...stateOf(hook, run.subject, result, key, order),
    title: joined(': ', pipeline, hook.headline ?? `${run.name} ${describeResult(result)}`),
    body: hook.details,
    labels: textRecord({ project: hook.project, pipeline, branch, stage: run.stage }),
    fields: fieldsOf({ Commit: run.commit?.slice(0, 8), ...run.facts }),
    url,
  };
}

export function readBuild(hook: Hook): SourceEvent {
  const { resource } = hook;
  // Version 1.0 has both in one text: LG:refs/heads/main:COMMIT.
  const [, ref, commit] = /^LG:(.+):(\w+)$/.exec(text(resource, 'sourceGetVersion') ?? '') ?? [];
  return eventOf(hook, {
    subject: 'build',
    name: `Build ${text(resource, 'buildNumber', 'id') ?? ''}`.trim(),
    id: text(resource, 'id'),
    state: word(resource, 'result', 'status'),
    pipeline: at(resource, 'definition'),
    ref: text(resource, 'sourceBranch') ?? ref,
    commit: text(resource, 'sourceVersion') ?? commit,
    url: linkAt(resource, '_links.web.href'),
    facts: {
      'Requested for': personName(at(resource, 'requestedFor') ?? at(resource, 'requests.0.requestedFor')),
      Reason: text(resource, 'reason'),
      Duration: durationOf(resource, 'startTime', 'finishTime'),
    },
  });
}

function runOf({ resource }: Hook): Run {
  const run = at(resource, 'run');
  const id = text(resource, 'run.id', 'runId');
  return {
    subject: 'run',
    name: `Run ${text(run, 'name') ?? id ?? ''}`.trim(),
    id,
    state: word(run, 'result', 'state'),
    pipeline: at(run, 'pipeline') ?? at(resource, 'pipeline'),
    ref: text(run, 'resources.repositories.self.refName'),
    commit: text(run, 'resources.repositories.self.version'),
    url: linkAt(run, '_links.web.href'),
    facts: { Run: text(run, 'name'), Duration: durationOf(run, 'createdDate', 'finishedDate') },
  };
}

export function readRun(hook: Hook): SourceEvent {
  return eventOf(hook, runOf(hook));
}

export function readStage(hook: Hook): SourceEvent {
  const run = runOf(hook);
  const stage = at(hook.resource, 'stage');
  const shownName = text(stage, 'displayName', 'name');
  return eventOf(hook, {
    ...run,
    subject: 'stage',
    name: `Stage ${shownName ?? ''}`.trim(),
    stage: text(stage, 'name', 'displayName') ?? text(hook.resource, 'stageName') ?? 'unnamed',
    state: word(stage, 'result', 'state'),
    url: linkAt(stage, '_links.web.href') ?? run.url,
    facts: { Run: run.facts.Run },
  });
}
