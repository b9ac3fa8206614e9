import type { Step, Variable, WorkflowSettings } from '@/lib/workflows/schema';

/** A workflow with every field there, though not all of them need be valid yet. */
export type Draft = WorkflowSettings;

export type PartialDraft = Partial<Omit<Draft, 'steps' | 'variables' | 'timetable'>> & {
  steps?: Partial<Step>[];
  variables?: Partial<Variable>[];
  timetable?: Partial<Draft['timetable']>;
};

export const BLANK_VARIABLE: Variable = {
  name: '',
  description: '',
  default: '',
  required: false,
  external: false,
};

export const BLANK_STEP: Step = {
  id: '',
  name: '',
  type: '',
  config: {},
  dependsOn: [],
  when: '',
  required: true,
  timeoutSeconds: null,
  retries: 0,
  retryDelaySeconds: 10,
};

export const BLANK_DRAFT: Draft = {
  name: '',
  description: '',
  enabled: true,
  filter: null,
  startOn: ['opened', 'notice'],
  maxRunsPerHour: 500,
  timetable: null,
  variables: [],
  secrets: {},
  steps: [],
};

/** Fills in what was left unsaid, and leaves out what a saved workflow has besides its settings. */
export function completeDraft(given: PartialDraft): Draft {
  const settings = Object.entries(given).filter(([key]) => key in BLANK_DRAFT);
  return {
    ...BLANK_DRAFT,
    ...Object.fromEntries(settings),
    timetable: given.timetable ? { cron: '', timeZone: 'UTC', ...given.timetable } : null,
    variables: (given.variables ?? []).map((variable) => ({ ...BLANK_VARIABLE, ...variable })),
    steps: (given.steps ?? []).map((step) => ({
      ...BLANK_STEP,
      ...step,
      type: step.type?.trim().toLowerCase() ?? '',
    })),
  };
}
