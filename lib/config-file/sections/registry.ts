import { getWorkspace, updateWorkspace } from '@/lib/access/workspace';
import { workspacePatchSchema } from '@/lib/access/workspace-schema';
import { groupingRules, inhibitions } from '@/lib/noise/rules';
import { getNoiseSettings, updateNoiseSettings } from '@/lib/noise/settings';
import { silences } from '@/lib/noise/silences';
import { schedules } from '@/lib/on-call/schedules';
import { teams } from '@/lib/recipients/teams';
import { noiseSettingsSchema } from '@/lib/routing/noise-schema';
import { resourceSection, type Section, settingsSection } from '../section';
import { analysisProviderSection } from './analysis-providers';
import { channelSection } from './channels';
import { connectionSection } from './connections';
import { dataSourceSection } from './data-sources';
import { policySection } from './escalation-policies';
import { monitorSection } from './monitors';
import { recipientSection } from './recipients';
import { sourceSection } from './sources';
import { workflowSection } from './workflows';

const RECIPIENTS = { field: 'recipientIds', as: 'recipients', section: 'recipients' };

/** A section refers only to itself and to those above it. They are applied downwards and pruned upwards. */
export const SECTIONS: Section[] = [
  settingsSection(
    { key: 'workspace', noun: 'workspace settings', schema: workspacePatchSchema },
    getWorkspace,
    updateWorkspace,
  ),
  channelSection,
  recipientSection,
  resourceSection(teams, { key: 'teams', references: [RECIPIENTS] }),
  resourceSection(schedules, { key: 'schedules', references: [{ ...RECIPIENTS, within: 'layers.*' }] }),
  policySection,
  sourceSection,
  connectionSection,
  dataSourceSection,
  monitorSection,
  analysisProviderSection,
  workflowSection,
  resourceSection(silences, {
    key: 'silences',
    namesMayRepeat: true,
    hasEnded: ({ endsAt }, now) => typeof endsAt === 'string' && new Date(endsAt) <= now,
    complete: (values, stored) => ({ startsAt: stored?.values.startsAt, ...values }),
  }),
  resourceSection(inhibitions, { key: 'inhibitions' }),
  resourceSection(groupingRules, {
    key: 'groupingRules',
    order: { fixed: 'Grouping rules apply in the order in which they were made, which is not the file’s.' },
  }),
  settingsSection(
    { key: 'noiseSettings', noun: 'noise settings', schema: noiseSettingsSchema },
    getNoiseSettings,
    updateNoiseSettings,
  ),
];
