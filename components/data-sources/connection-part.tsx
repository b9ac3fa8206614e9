'use client';

import type { ReactNode } from 'react';
import { useWatch } from 'react-hook-form';
import { FormField } from '@/components/common/form-field';
import { FormPart } from '@/components/common/form-part';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Textarea } from '@/components/ui/textarea';
import { DATA_SOURCE_KINDS, KIND_LABELS } from '@/lib/data-sources/schema';
import { ConnectionTester } from './connection-tester';
import type { DataSourceValues } from './values';

const AS_TYPED = { autoComplete: 'off', autoCapitalize: 'off', spellCheck: false };

const TLS_CHOICES: Record<DataSourceValues['config']['tls'], string> = {
  '': 'Automatic: verify-full with a certificate, else prefer',
  disable: 'disable: never encrypt',
  prefer: 'prefer: encrypt if the server can',
  require: 'require: always encrypt',
  'verify-ca': 'verify-ca: check who signed the certificate',
  'verify-full': 'verify-full: check its host name too',
};

function ServerFields({ kind }: { kind: string }): ReactNode {
  const example =
    kind === 'mysql'
      ? 'mysql://tocsin@db.example.com:3306/shop'
      : 'postgres://tocsin@db.example.com:5432/shop';
  return (
    <>
      <FormField name="config.url" label="URL" help="A password in it moves to its own field when you save.">
        {(field) => <Input {...field} {...AS_TYPED} inputMode="url" placeholder={example} />}
      </FormField>
      <FormField name="config.password" label="Password" optional>
        {(field) => (
          <Input
            {...field}
            type="password"
            autoComplete="new-password"
            onFocus={({ target }) => target.select()}
          />
        )}
      </FormField>
      <FormField name="config.tls" label="TLS">
        {(field) => (
          <NativeSelect {...field}>
            {Object.entries(TLS_CHOICES).map(([mode, label]) => (
              <option key={mode} value={mode}>
                {label}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormField
        name="config.caCertificate"
        label="CA certificate"
        help="In PEM form, if your own authority signed the server’s."
        optional
      >
        {(field) => <Textarea {...field} {...AS_TYPED} rows={2} className="max-h-40 font-mono text-xs" />}
      </FormField>
    </>
  );
}

export function ConnectionPart({ savedId }: { savedId?: string }): ReactNode {
  const kind = useWatch<DataSourceValues, 'kind'>({ name: 'kind' });
  const help =
    kind === 'scratch' &&
    'An empty PostgreSQL database inside Tocsin, for working on JSON replies. It reaches nothing else, and is not in backups.';
  return (
    <FormPart title="Connection">
      <FormField name="name" label="Name">
        {(field) => <Input {...field} autoComplete="off" />}
      </FormField>
      <FormField name="kind" label="Kind" help={help}>
        {(field) => (
          <NativeSelect {...field} disabled={Boolean(savedId)}>
            {DATA_SOURCE_KINDS.map((id) => (
              <option key={id} value={id}>
                {KIND_LABELS[id]}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      {kind !== 'scratch' && <ServerFields kind={kind} />}
      <ConnectionTester savedId={savedId} />
    </FormPart>
  );
}
