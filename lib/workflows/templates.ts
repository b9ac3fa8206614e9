import { authorise, type Context } from '@/lib/access/context';
import type { Page } from '@/lib/platform/paging';
import { type WorkflowInput, workflowSchema, type WorkflowTemplate } from './schema';

const DEPLOYMENTS = { name: 'deployments', capability: 'deployments', query: { lastSeconds: 7200 } };

/** None names a channel or anything else of a workspace's, so each works as it is. */
const TEMPLATES: Record<string, WorkflowInput> = {
  'enrich-and-notify': {
    name: 'Enrich and notify',
    description: 'Follows each new incident with what else is failing, and what was deployed just before.',
    filter: { minSeverity: 'warning' },
    startOn: ['opened'],
    steps: [
      {
        id: 'gather',
        name: 'Gather context',
        type: 'context',
        config: {
          monitors: 'failing',
          queries: [DEPLOYMENTS, { name: 'firing', capability: 'alerts', query: { status: ['firing'] } }],
        },
      },
      {
        id: 'tell',
        name: 'Send a follow-up',
        type: 'notify',
        dependsOn: ['gather'],
        config: {
          title: 'Context: {{ event.title | default: workflow.name }}',
          body: '{{ steps.gather.output.text }}',
        },
      },
      {
        id: 'note',
        name: 'Note it on the timeline',
        type: 'record',
        dependsOn: ['gather'],
        config: { text: '{{ steps.gather.output.text }}' },
      },
    ],
  },
  'local-host-check': {
    name: 'Local host check',
    description:
      'Checks Tocsin’s own machine every hour, and sends advice if it is short of CPU, memory or disk.',
    timetable: { cron: '0 * * * *' },
    steps: [
      { id: 'check', name: 'Check this host', type: 'context', config: { host: { disks: ['/'] } } },
      {
        id: 'analyze',
        name: 'Work out what to do',
        type: 'analyze',
        dependsOn: ['check'],
        when: 'steps.check.output.hostCheck.status != "ok"',
      },
      {
        id: 'tell',
        name: 'Send the advice',
        type: 'notify',
        dependsOn: ['analyze'],
        when: 'steps.analyze.status == "succeeded"',
        config: {
          title: '{{ steps.check.output.host.hostname }}: {{ steps.check.output.hostCheck.summary }}',
          body: '{{ steps.analyze.output.text }}',
          severity: 'warning',
          type: 'host.check',
        },
      },
    ],
  },
  'pagerduty-alert-with-analysis': {
    name: 'PagerDuty alert with analysis',
    description: 'Analyses each incident from a PagerDuty source, and sends the recommendations.',
    filter: { types: ['pagerduty.*'] },
    startOn: ['opened'],
    steps: [
      {
        id: 'gather',
        name: 'Gather context',
        type: 'context',
        required: false,
        config: { monitors: 'failing', queries: [DEPLOYMENTS] },
      },
      { id: 'analyze', name: 'Analyse', type: 'analyze', dependsOn: ['gather'] },
      {
        id: 'tell',
        name: 'Send the recommendations',
        type: 'notify',
        dependsOn: ['analyze'],
        config: {
          title: 'Analysis: {{ event.title | default: workflow.name }}',
          body: '{{ steps.analyze.output.text }}',
        },
      },
    ],
  },
  'release-checklist': {
    name: 'Release checklist',
    description: 'Takes a release through approval, deployment and a last look, and announces it.',
    variables: [{ name: 'version', description: 'What is being released', required: true, external: true }],
    steps: [
      {
        id: 'gather',
        name: 'Look for trouble',
        type: 'context',
        config: {
          monitors: 'failing',
          queries: [
            { name: 'incidents', capability: 'incidents', query: { status: ['open', 'acknowledged'] } },
          ],
        },
      },
      {
        id: 'approve',
        name: 'Approve',
        type: 'manual',
        dependsOn: ['gather'],
        config: {
          instructions:
            'Approve {{ variables.version }} if its tests pass.\n\n{{ steps.gather.output.text }}',
        },
      },
      {
        id: 'deploy',
        name: 'Deploy',
        type: 'manual',
        dependsOn: ['approve'],
        config: { instructions: 'Deploy {{ variables.version }} to production.' },
      },
      {
        id: 'confirm',
        name: 'Confirm that it works',
        type: 'manual',
        dependsOn: ['deploy'],
        config: { instructions: 'Try the release, and say what you checked.', requireNote: true },
      },
      {
        id: 'announce',
        name: 'Announce',
        type: 'notify',
        dependsOn: ['confirm'],
        config: {
          title: 'Released {{ variables.version }}',
          body: 'Approved by {{ steps.approve.output.completedBy }}. Checked by {{ steps.confirm.output.completedBy }}: {{ steps.confirm.output.note }}',
          type: 'release.finished',
        },
      },
    ],
  },
};

export function listTemplates(context: Context): Page<WorkflowTemplate> {
  authorise(context, 'viewer');
  const data = Object.entries(TEMPLATES).map(([id, input]) => ({
    id,
    workflow: workflowSchema.parse(input),
  }));
  return { data, nextCursor: null };
}
