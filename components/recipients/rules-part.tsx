'use client';

import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFieldArray, useFormContext, useWatch } from 'react-hook-form';
import { FormPart } from '@/components/common/form-part';
import { RoleGate } from '@/components/common/actor';
import { DurationInput } from '@/components/common/duration-input';
import { FormField } from '@/components/common/form-field';
import { WarningList } from '@/components/common/warning-list';
import { Button } from '@/components/ui/button';
import { NativeSelect } from '@/components/ui/native-select';
import { SEVERITIES } from '@/lib/events/severity';
import { describeRule, SEVERITY_RANGES } from '@/lib/recipients/describe';
import { METHOD_KINDS, MOST_RULES } from '@/lib/recipients/schema';
import { METHOD_LABELS, type MethodKind, type PersonalRule } from '@/lib/recipients/types';
import type { RecipientFormValues } from './recipient-values';

const either = new Intl.ListFormat('en', { type: 'disjunction' });

/** What the rules leave out, which is easy to do by mistake. */
function gapsIn(rules: PersonalRule[], kinds: MethodKind[]): string[] {
  if (rules.length === 0) return [];
  const lowest = Math.min(...rules.map(({ minSeverity }) => SEVERITIES.indexOf(minSeverity)));
  const unused = kinds.filter((kind) => !rules.some(({ method }) => method === kind));
  return [
    lowest > 0
      ? `No rule pages this person for ${either.format(SEVERITIES.slice(0, lowest))} incidents.`
      : [],
    unused.length > 0 ? `No rule uses ${either.format(unused.map((kind) => METHOD_LABELS[kind]))}.` : [],
  ].flat();
}

function RuleRow({
  index,
  rule,
  kinds,
  onRemove,
}: {
  index: number;
  rule: PersonalRule;
  kinds: MethodKind[];
  onRemove(): void;
}): ReactNode {
  const { control } = useFormContext<RecipientFormValues>();
  return (
    <div role="group" aria-label={`Rule ${index + 1}`} className="flex flex-col gap-2 rounded-lg border p-3">
      <div className="flex min-h-7 items-center gap-2">
        <h3 className="flex-1 text-[13px] font-semibold">{describeRule(rule)}</h3>
        <RoleGate needs="admin">
          <Button variant="ghost" size="icon-sm" aria-label={`Remove rule ${index + 1}`} onClick={onRemove}>
            <Trash2 />
          </Button>
        </RoleGate>
      </div>
      <div className="flex flex-wrap gap-3">
        <FormField control={control} name={`rules.${index}.method`} label="Use" className="flex-1 basis-24">
          {(field) => (
            <NativeSelect {...field}>
              {[...new Set([...kinds, rule.method])].map((kind) => (
                <option key={kind} value={kind}>
                  {METHOD_LABELS[kind]}
                </option>
              ))}
            </NativeSelect>
          )}
        </FormField>
        <FormField control={control} name={`rules.${index}.delaySeconds`} label="After">
          {(field) => <DurationInput {...field} units={['seconds', 'minutes', 'hours']} />}
        </FormField>
        <FormField
          control={control}
          name={`rules.${index}.minSeverity`}
          label="For"
          className="flex-1 basis-44"
        >
          {(field) => (
            <NativeSelect {...field}>
              {SEVERITIES.map((severity) => (
                <option key={severity} value={severity}>
                  {SEVERITY_RANGES[severity]}
                </option>
              ))}
            </NativeSelect>
          )}
        </FormField>
      </div>
    </div>
  );
}

export function RulesPart(): ReactNode {
  const { control } = useFormContext<RecipientFormValues>();
  const { fields, append, remove } = useFieldArray({ control, name: 'rules' });
  const [rules, methods] = useWatch({ control, name: ['rules', 'contactMethods'] });
  const kinds = METHOD_KINDS.filter((kind) => methods.some((method) => method.kind === kind));
  const next = kinds.find((kind) => !rules.some(({ method }) => method === kind)) ?? kinds[0];
  const last = rules.at(-1);
  const description = last
    ? 'Delays count from when this person is paged. An acknowledgement stops the rest.'
    : 'With no rules, every contact method is used at once, for any severity.';
  return (
    <FormPart title="Rules" description={description}>
      {fields.map((field, index) => (
        <RuleRow
          key={field.id}
          index={index}
          rule={rules[index] ?? field}
          kinds={kinds}
          onRemove={() => remove(index)}
        />
      ))}
      <WarningList title="Left out by these rules" warnings={gapsIn(rules, kinds)} />
      <RoleGate needs="admin">
        <Button
          variant="outline"
          size="sm"
          className="w-fit"
          disabled={!next || fields.length >= MOST_RULES}
          onClick={() =>
            next &&
            append({ method: next, delaySeconds: last ? last.delaySeconds + 60 : 0, minSeverity: 'info' })
          }
        >
          <Plus />
          Add rule
        </Button>
      </RoleGate>
    </FormPart>
  );
}
