'use client';

import { Plus, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { type FieldError, get, useFieldArray, useFormState, useWatch } from 'react-hook-form';
import { FieldMessage } from '@/components/common/form-field';
import { Button } from '@/components/ui/button';
import { type FormField, isShown } from '@/lib/channels/kinds/form-schema';
import { Disclosure } from '../disclosure';
import { SettingField } from './setting-field';
import { type SettingValues, toSettingValues } from './setting-values';

function RowsField({ setting, name }: { setting: FormField; name: string }): ReactNode {
  const { label, help, itemLabel = 'row', fields = [], min = 0, max = Infinity } = setting;
  const { fields: rows, append, remove } = useFieldArray({ name });
  const error = get(useFormState().errors, `root.${name}`) as FieldError | undefined;
  return (
    <div role="group" aria-label={label} className="flex flex-col gap-2">
      <div>
        <p className="text-[13px] font-medium">{label}</p>
        {help && <p className="text-xs text-muted-foreground">{help}</p>}
      </div>
      {rows.map(({ id }, index) => (
        <div
          key={id}
          role="group"
          aria-label={`${itemLabel} ${index + 1}`}
          className="relative flex flex-col gap-3 rounded-lg border p-3"
        >
          <p className="text-xs text-muted-foreground first-letter:uppercase">
            {itemLabel} {index + 1}
          </p>
          <SettingsFields fields={fields} name={`${name}.${index}`} />
          {rows.length > min && (
            <Button
              variant="ghost"
              size="icon-sm"
              className="absolute top-1.5 right-1.5 disabled:hidden"
              aria-label={`Remove ${itemLabel} ${index + 1}`}
              onClick={() => remove(index)}
            >
              <X />
            </Button>
          )}
        </div>
      ))}
      <FieldMessage>{error?.message}</FieldMessage>
      {rows.length < max && (
        <Button
          variant="outline"
          size="sm"
          className="w-fit disabled:hidden"
          onClick={() => append(toSettingValues(fields, {}))}
        >
          <Plus />
          Add {itemLabel}
        </Button>
      )}
    </div>
  );
}

interface SettingsFieldsProps {
  fields: FormField[];
  /** The path of their `SettingValues` in the surrounding `FormProvider`. */
  name: string;
  /** What to show under a field, by the field's name. */
  extras?: Record<string, ReactNode>;
}

/** The form for any kind's settings, drawn from its description of them. */
export function SettingsFields({ fields, name, extras }: SettingsFieldsProps): ReactNode {
  const values = (useWatch({ name }) ?? {}) as SettingValues;
  const shown = fields.filter((field) => isShown(field, values));
  const advanced = shown.filter((field) => field.advanced);
  const defaults = toSettingValues(advanced, {});
  const isSet = (field: FormField): boolean =>
    JSON.stringify(values[field.name] ?? defaults[field.name]) !== JSON.stringify(defaults[field.name]);

  const draw = (setting: FormField): ReactNode => {
    const Setting = setting.type === 'objects' ? RowsField : SettingField;
    return (
      <Fragment key={setting.name}>
        <Setting setting={setting} name={`${name}.${setting.name}`} />
        {extras?.[setting.name]}
      </Fragment>
    );
  };
  return (
    <>
      {shown.filter((field) => !field.advanced).map(draw)}
      {advanced.length > 0 && (
        <Disclosure title="More settings" startsOpen={advanced.some(isSet)}>
          {advanced.map(draw)}
        </Disclosure>
      )}
    </>
  );
}
