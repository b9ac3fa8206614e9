import type { NormalEvent } from '@/lib/events/schema';
import { ownNotice } from '@/lib/events/store';
import type { Runtime } from '@/lib/platform/runtime';
import { FAILURES_BEFORE_PAUSE } from './schema';

interface Named {
  id: string;
  name: string;
}

function noticeAbout(
  { settings }: Runtime,
  { id, name }: Named,
  content: Pick<NormalEvent, 'type' | 'title' | 'body'>,
): NormalEvent {
  const url = `${settings.publicUrl}/workflows/${id}`;
  return { ...ownNotice({ ...content, severity: 'warning', labels: { workflow: name }, url }), chain: [id] };
}

export function pausedNotice(runtime: Runtime, workflow: Named, error: string): NormalEvent {
  return noticeAbout(runtime, workflow, {
    type: 'workflow.paused',
    title: `The timetable of the workflow “${workflow.name}” is paused`,
    body: `It failed ${FAILURES_BEFORE_PAUSE} times in a row. ${error}\n\nMend the cause, then resume it.`,
  });
}

export function overloadedNotice(
  runtime: Runtime,
  workflow: Named & { maxRunsPerHour: number },
): NormalEvent {
  return noticeAbout(runtime, workflow, {
    type: 'workflow.overloaded',
    title: `The workflow “${workflow.name}” is skipping events`,
    body: `Events have started it as often as it allows in an hour (${workflow.maxRunsPerHour}). They are still routed as usual.\n\nNarrow its filter, or raise its limit.`,
  });
}
