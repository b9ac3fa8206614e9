import { DatabaseZap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Disclosure } from '@/components/channels/disclosure';
import { RowsTable } from '@/components/sql/rows-table';
import { DataSourceField } from '@/components/sql/script-fields';
import { plural } from '@/lib/platform/text';
import {
  DEFAULT_REQUEST_SECONDS,
  DEFAULT_ROUNDS,
  type ShownRequest,
} from '@/lib/workflows/steps/sql-http/definition';
import { REPLY_VARIABLES, REQUEST_VARIABLES } from '@/lib/workflows/steps/sql/names';
import { DurationField, NumberField } from '../fields/plain-fields';
import { TemplateField } from '../fields/template-field';
import { ROW_OUTPUTS, RowsResult, StepScriptField } from './sql';
import type { StepFieldsProps, StepForm } from './step-form';

function Fields({ name }: StepFieldsProps): ReactNode {
  return (
    <>
      <DataSourceField config={name} />
      <StepScriptField
        config={name}
        name={`${name}.sql`}
        label="Request script"
        offered={REQUEST_VARIABLES}
        placeholder="SELECT 'url : https://api.example.com/orders' AS _http_request_"
        help="Its column _http_request_ has a “type : value” on each line: url, method, header, field or file. A column _body_ is posted as it is."
      />
      <StepScriptField
        config={name}
        name={`${name}.replySql`}
        label="Reply script"
        optional
        offered={{ ...REPLY_VARIABLES, ...REQUEST_VARIABLES }}
        placeholder={'INSERT INTO replies (body) VALUES (#[@@HTTPResponseBody]#);\nCOMMIT;'}
        help="Runs after each reply. To get the next page, end with another _http_request_ row."
      />
      <Disclosure title="Limits and proxy">
        <div className="grid gap-4 sm:grid-cols-2">
          <NumberField
            name={`${name}.maxRounds`}
            label="Most requests"
            placeholder={String(DEFAULT_ROUNDS)}
          />
          <DurationField
            name={`${name}.requestTimeoutSeconds`}
            label="Timeout for each request"
            fallback={DEFAULT_REQUEST_SECONDS}
          />
        </div>
        <TemplateField
          name={`${name}.proxy`}
          label="Proxy"
          optional
          placeholder="http://proxy.example.com:3128"
        />
      </Disclosure>
    </>
  );
}

function Output({ output }: { output: unknown }): ReactNode {
  const { requests = [], rounds = 0 } = output as { requests?: ShownRequest[]; rounds?: number };
  const rows = requests.map(({ method, url, status }) => [method, url, String(status ?? 'Not sent')]);
  return (
    <>
      {rounds > rows.length && (
        <p className="text-[13px] text-muted-foreground">
          The last {rows.length} of {plural(rounds, 'request')}
        </p>
      )}
      {rows.length > 0 && <RowsTable label="Requests" columns={['Method', 'URL', 'Status']} rows={rows} />}
      <RowsResult output={output} />
    </>
  );
}

export const sqlHttpForm: StepForm = {
  icon: DatabaseZap,
  initial: {},
  Fields,
  outputs: () => ({
    rounds: 'How many requests it made',
    status: 'The last reply’s status',
    fileId: 'The file that it last downloaded',
    ...ROW_OUTPUTS,
  }),
  Output,
};
