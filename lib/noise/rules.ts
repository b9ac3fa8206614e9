import { defineResource } from '@/lib/access/resource';
import type { GroupingRule, Inhibition } from '@/lib/platform/db/generated/client';
import {
  groupingRuleSchema,
  type GroupingRuleSettings,
  groupingRuleViewSchema,
  inhibitionSchema,
  type InhibitionSettings,
  inhibitionViewSchema,
} from '@/lib/routing/noise-schema';
import { reviewAfterChange } from './review';

export const inhibitions = defineResource({
  noun: 'inhibition',
  topic: 'inhibitions',
  table: (db) => db.inhibition,
  schema: inhibitionSchema,
  viewSchema: inhibitionViewSchema,
  settings: ({ name, parent, dependants, sameLabels }: Inhibition) =>
    ({ name, parent, dependants, sameLabels }) as InhibitionSettings,
  afterSave: reviewAfterChange,
  beforeDelete: reviewAfterChange,
});

export const groupingRules = defineResource({
  noun: 'grouping rule',
  topic: 'grouping-rules',
  table: (db) => db.groupingRule,
  schema: groupingRuleSchema,
  viewSchema: groupingRuleViewSchema,
  settings: ({ name, filter, labels, waitSeconds }: GroupingRule) =>
    ({ name, filter, labels, waitSeconds }) as GroupingRuleSettings,
});
