'use client';

import type { ReactNode } from 'react';
import type { ControllerRenderProps } from 'react-hook-form';
import { type ControlProps, FormField } from '@/components/common/form-field';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Switch } from '@/components/ui/switch';
import { Textarea } from '@/components/ui/textarea';
import type { FormField as Setting } from '@/lib/channels/kinds/form-schema';
import { SecretControl } from './secret-control';

type Bound = ControllerRenderProps<Record<string, string>> & ControlProps;

function TextControl({ setting, ...bound }: Bound & { setting: Setting; autoFocus?: boolean }): ReactNode {
  const { type, placeholder, required, secret, multiline, decimal } = setting;
  const shared = {
    ...bound,
    placeholder,
    'aria-required': required,
    autoCapitalize: 'none',
    spellCheck: false,
  };
  if (multiline || type === 'list')
    return <Textarea {...shared} rows={2} className="min-h-8 py-1 leading-5.5" />;
  // A URL stays readable while it is typed, since damage to it can be seen.
  if (secret && type !== 'url') return <Input {...shared} type="password" autoComplete="new-password" />;
  if (type === 'number')
    return <Input {...shared} inputMode={decimal ? 'decimal' : 'numeric'} className="max-w-40" />;
  return <Input {...shared} inputMode={type === 'url' ? 'url' : undefined} autoComplete="off" />;
}

function Control({ setting, bound }: { setting: Setting; bound: Bound }): ReactNode {
  const { value, onChange, ...control } = bound;
  if (setting.type === 'boolean')
    return <Switch {...control} checked={Boolean(value)} onCheckedChange={onChange} />;
  if (setting.type === 'choice')
    return (
      <NativeSelect {...bound}>
        {setting.default === undefined && <option value="">{setting.required ? 'Choose…' : 'None'}</option>}
        {setting.choices?.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </NativeSelect>
    );
  if (!setting.secret) return <TextControl setting={setting} {...bound} />;
  return (
    <SecretControl label={setting.label} value={value} onChange={onChange} control={control}>
      {(autoFocus) => <TextControl setting={setting} {...bound} autoFocus={autoFocus} />}
    </SecretControl>
  );
}

/** Any setting but a list of rows. `name` is its path in the form. */
export function SettingField({ setting, name }: { setting: Setting; name: string }): ReactNode {
  const { type, label, required } = setting;
  const help = [setting.help, type === 'list' && 'One on each line, or separated by commas.'];
  const hasDefault = String(setting.default ?? '') !== '';
  return (
    <FormField<Record<string, string>, string>
      name={name}
      label={label}
      help={help.filter(Boolean).join(' ')}
      optional={!required && !hasDefault}
      inline={type === 'boolean'}
    >
      {(bound) => <Control setting={setting} bound={bound} />}
    </FormField>
  );
}
