'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { FormField } from '@/components/common/form-field';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import { Button } from '@/components/ui/button';
import { NativeSelect } from '@/components/ui/native-select';
import type { FieldProps } from './plain-fields';

interface Named {
  id: string;
  name: string;
}

interface ResourceFieldProps<Item> extends FieldProps {
  /** The list to choose from, as in `/channels`. */
  path: string;
  /** One of them, as in "channel". */
  noun: string;
  /** Narrows what is on offer. */
  offers?(item: Item): boolean;
}

function useChoices<Item extends Named>({
  path,
  noun,
  offers,
}: ResourceFieldProps<Item>): {
  items: Item[];
  prompt(verb: string): string;
  nameOf(id: string): string;
} {
  const { data, hasMore, error } = useAllPages<Item>(path);
  const items = byName(data?.filter((item) => offers?.(item) ?? true) ?? []);
  return {
    items,
    prompt: (verb) =>
      error?.message ?? (data && items.length === 0 ? `There is no ${noun} yet` : `${verb} a ${noun}…`),
    nameOf: (id) =>
      data?.find((item) => item.id === id)?.name ?? (data && !hasMore ? `Unknown ${noun}` : '…'),
  };
}

function Options({ items }: { items: Named[] }): ReactNode {
  return items.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ));
}

/** Holds one id, chosen by name. `none` words the empty choice where that has a meaning. */
export function ResourceField<Item extends Named>(
  props: ResourceFieldProps<Item> & { none?: string },
): ReactNode {
  const { path, noun, offers, none, ...presentation } = props;
  const { items, prompt, nameOf } = useChoices(props);
  return (
    <FormField {...presentation}>
      {(field) => {
        const id = String(field.value ?? '');
        const unlisted = id && !items.some((item) => item.id === id) ? [{ id, name: nameOf(id) }] : [];
        return (
          <NativeSelect {...field} value={id} className="sm:max-w-72">
            <option value="">{none ?? prompt('Choose')}</option>
            <Options items={[...items, ...unlisted]} />
          </NativeSelect>
        );
      }}
    </FormField>
  );
}

/** Holds a list of ids, chosen by name. */
export function ResourcesField<Item extends Named>(props: ResourceFieldProps<Item>): ReactNode {
  const { path, noun, offers, ...presentation } = props;
  const { items, prompt, nameOf } = useChoices(props);
  return (
    <FormField {...presentation}>
      {({ value, onChange, ...field }) => {
        const ids = (value ?? []) as string[];
        const remove = (id: string): void => {
          onChange(ids.filter((other) => other !== id));
          document.getElementById(field.id)?.focus();
        };
        return (
          <div className="flex flex-wrap items-center gap-1.5">
            {ids.map((id) => (
              <span
                key={id}
                className="flex h-8 max-w-full items-center rounded-md bg-accent pl-2.5 text-[13px]"
              >
                <span className="truncate">{nameOf(id)}</span>
                <Button
                  variant="ghost"
                  size="icon"
                  aria-label={`Remove ${nameOf(id)}`}
                  onClick={() => remove(id)}
                >
                  <X />
                </Button>
              </span>
            ))}
            <NativeSelect
              {...field}
              value=""
              className="w-52"
              onChange={({ target }) => onChange([...ids, target.value])}
            >
              <option value="">{prompt('Add')}</option>
              <Options items={items.filter(({ id }) => !ids.includes(id))} />
            </NativeSelect>
          </div>
        );
      }}
    </FormField>
  );
}
