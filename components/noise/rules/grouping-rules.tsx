'use client';

import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { deleteGroupingRuleAction, saveGroupingRuleAction } from '@/app/(console)/silences/actions';
import { DurationInput } from '@/components/common/duration-input';
import { FormField } from '@/components/common/form-field';
import { EmptyState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { describeFilter } from '@/components/filters/describe-filter';
import { splitList, toFilter, toFilterValues } from '@/components/filters/filter-values';
import { SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import type { GroupingRule } from '@/lib/routing/noise-schema';
import { LabelNames, RuleFilter, RuleForm } from './rule-form';
import { type RuleFormProps, RuleList } from './rule-list';

const invalidates = ['grouping-rules'];

function GroupingRuleForm({ rule, onDone }: RuleFormProps<GroupingRule>): ReactNode {
  const { name = '', filter = {}, labels = [], waitSeconds = 0 } = rule ?? {};
  const form = useForm({
    defaultValues: { name, filter: toFilterValues(filter), labels: labels.join(', '), waitSeconds },
  });
  const save = useServerAction(saveGroupingRuleAction, {
    form,
    invalidates,
    success: (saved) => `Saved ${saved.name}`,
    onSuccess: onDone,
  });
  return (
    <RuleForm
      form={form}
      onSubmit={(typed) =>
        save.run({
          id: rule?.id,
          values: { ...typed, filter: toFilter(typed.filter), labels: splitList(typed.labels) },
        })
      }
    >
      <RuleFilter name="filter" legend="Alerts to group" />
      <LabelNames
        name="labels"
        label="Group by labels"
        help="With none, all these alerts become one incident."
      />
      <FormField
        name="waitSeconds"
        label="Wait"
        help="Up to an hour. Nobody is told of a new incident until then, so that related alerts arrive in one message."
      >
        {(field) => <DurationInput {...field} units={['seconds', 'minutes']} />}
      </FormField>
    </RuleForm>
  );
}

function describe({ filter, labels, waitSeconds }: GroupingRule): ReactNode {
  return (
    <>
      <b>{describeFilter(filter)}</b>: one incident{' '}
      {labels.length > 0 ? (
        <>
          for each <b>{labels.join(' and ')}</b>
        </>
      ) : (
        'for all'
      )}
      , announced{' '}
      {waitSeconds > 0 ? (
        <>
          after <b>{describeDuration(waitSeconds * SECOND)}</b>
        </>
      ) : (
        'at once'
      )}
      .
    </>
  );
}

export function GroupingRules(): ReactNode {
  const remove = useServerAction(deleteGroupingRuleAction, { invalidates, success: 'Grouping rule deleted' });
  return (
    <RuleList<GroupingRule>
      title="Grouping rules"
      noun="grouping rule"
      explanation="Alerts that agree on a rule’s labels become one incident. The first rule that matches applies, and an alert that brings its own group key keeps it."
      path="/grouping-rules"
      empty={
        <EmptyState
          icon={Layers}
          title="No grouping rules yet"
          description="Group by cluster, for example, and forty failing hosts page once."
        />
      }
      describe={describe}
      form={(props) => <GroupingRuleForm {...props} />}
      afterDeletion="Running incidents keep their alerts. New alerts are no longer grouped by it."
      onDelete={remove.run}
    />
  );
}
