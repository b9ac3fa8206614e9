import { DataSourceField, ScriptField } from '@/components/sql/script-fields';
import type { KindForm } from '../kind-form';

export const queryForm: KindForm = {
  Fields: ({ fields }) => (
    <>
      <DataSourceField config="config" />
      <ScriptField
        config="config"
        name="config.sql"
        label="Query"
        placeholder={fields.find(({ name }) => name === 'sql')?.placeholder ?? ''}
        help={fields.find(({ name }) => name === 'sql')?.help}
        rollsBack
      />
    </>
  ),
};
