import { TIMELINE_ROWS } from '@/lib/incidents/records';
import { rowsParameter } from '@/lib/platform/db/row-set';
import { shorten } from '@/lib/platform/text';
import type { StepContext, StepRunner } from '../step';
import type { RecordConfig } from './definition';

const LONGEST_NOTE = 4000;

// A note changes nothing in its incident, so it does not take the workspace's lock, which pages need.
const ADD_ONCE = `${TIMELINE_ROWS.insert('$1')} ON CONFLICT (id) DO NOTHING`;

/** Without an incident, the text is only the step's output. */
function compose(config: RecordConfig, step: StepContext): { text: string; incidentId: string | null } {
  const text = shorten(step.mask(step.render(config.text)), LONGEST_NOTE);
  step.showInput({ text });
  return { text, incidentId: (text && step.incident?.id) || null };
}

export const runner: StepRunner<RecordConfig> = {
  async run(config, step) {
    const output = compose(config, step);
    if (!output.incidentId) return { output };
    const { executionId: id, workspaceId } = step;
    const entry = { id, workspaceId, incidentId: output.incidentId, at: step.clock.now(), type: 'note' };
    await step.sql.execute(ADD_ONCE, [
      rowsParameter([{ ...entry, actorName: step.actor.name, summary: output.text }]),
    ]);
    step.live.publish(workspaceId, 'incidents');
    return { output };
  },
  dryRun: (config, step) => Promise.resolve({ output: compose(config, step) }),
};
