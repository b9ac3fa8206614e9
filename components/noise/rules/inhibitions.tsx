'use client';

import { Network } from 'lucide-react';
import type { ReactNode } from 'react';
import { useForm, useWatch } from 'react-hook-form';
import { deleteInhibitionAction, saveInhibitionAction } from '@/app/(console)/silences/actions';
import { EmptyState } from '@/components/common/query-state';
import { useServerAction } from '@/components/common/use-server-action';
import { WarningList } from '@/components/common/warning-list';
import { describeFilter } from '@/components/filters/describe-filter';
import { splitList, toFilter, toFilterValues } from '@/components/filters/filter-values';
import type { Inhibition, InhibitionSettings } from '@/lib/routing/noise-schema';
import { matchesEverything } from '../matches-everything';
import { LabelNames, RuleFilter, RuleForm } from './rule-form';
import { type RuleFormProps, RuleList } from './rule-list';

const invalidates = ['inhibitions'];

function warningsFor({ parent, dependants, sameLabels }: Omit<InhibitionSettings, 'name'>): string[] {
  const [anyParent, anyDependant] = [matchesEverything(parent), matchesEverything(dependants)];
  if (sameLabels.length > 0 || anyParent === anyDependant) return [];
  return [
    anyParent
      ? 'The parent has no condition, so any other running incident mutes the dependants.'
      : 'The dependants have no condition, so a parent mutes every other kind of incident, however critical.',
  ];
}

function InhibitionForm({ rule, onDone }: RuleFormProps<Inhibition>): ReactNode {
  const { name = '', parent = {}, dependants = {}, sameLabels = [] } = rule ?? {};
  const form = useForm({
    defaultValues: {
      name,
      parent: toFilterValues(parent),
      dependants: toFilterValues(dependants),
      sameLabels: sameLabels.join(', '),
    },
  });
  const save = useServerAction(saveInhibitionAction, {
    form,
    invalidates,
    success: (saved) => `Saved ${saved.name}`,
    onSuccess: onDone,
  });
  const typed = useWatch({ control: form.control, name: ['parent', 'dependants', 'sameLabels'] });
  const draft = {
    parent: toFilter(typed[0]),
    dependants: toFilter(typed[1]),
    sameLabels: splitList(typed[2]),
  };
  return (
    <RuleForm
      form={form}
      onSubmit={(values) => save.run({ id: rule?.id, values: { name: values.name, ...draft } })}
    >
      <RuleFilter name="parent" legend="Parent: while an incident like this runs" />
      <RuleFilter name="dependants" legend="Dependants: mute incidents like this" />
      <LabelNames
        name="sameLabels"
        label="Same labels"
        help="A dependant is muted only if it agrees with the parent on each. A label that both lack counts as agreeing."
      />
      <WarningList title="This mutes a lot" warnings={warningsFor(draft)} />
    </RuleForm>
  );
}

function describe({ parent, dependants, sameLabels }: Inhibition): ReactNode {
  return (
    <>
      While an incident matching <b>{describeFilter(parent)}</b> runs, mute those matching{' '}
      <b>{describeFilter(dependants)}</b>
      {sameLabels.length > 0 && (
        <>
          {' '}
          with the same <b>{sameLabels.join(' and ')}</b>
        </>
      )}
      .
    </>
  );
}

export function Inhibitions(): ReactNode {
  const remove = useServerAction(deleteInhibitionAction, { invalidates, success: 'Inhibition deleted' });
  return (
    <RuleList<Inhibition>
      title="Inhibitions"
      noun="inhibition"
      explanation="While a parent incident runs, the incidents that depend on it stay quiet, and those still firing when it ends are announced."
      path="/inhibitions"
      empty={
        <EmptyState
          icon={Network}
          title="No inhibitions yet"
          description="When a switch goes down, hear about the switch and not each host behind it."
        />
      }
      describe={describe}
      form={(props) => <InhibitionForm {...props} />}
      afterDeletion="Incidents that it keeps quiet are announced at once."
      onDelete={remove.run}
    />
  );
}
