import { Sheet } from 'lucide-react';
import { type ReactNode, use } from 'react';
import { useWatch } from 'react-hook-form';
import { DataSourceField } from '@/components/sql/script-fields';
import { plural } from '@/lib/platform/text';
import { REPORT_LIMITS } from '@/lib/workflows/steps/report/definition';
import { ChoiceField, SwitchField, TextField } from '../fields/plain-fields';
import { ResourcesField } from '../fields/resource-fields';
import { References, TemplateField } from '../fields/template-field';
import { RowsResult, StepScriptField } from './sql';
import type { StepFieldsProps, StepForm } from './step-form';

const FORMATS = { table: 'A table in the message', csv: 'A CSV file', xlsx: 'A spreadsheet (XLSX)' };

const OWN_REFERENCES = [
  { path: 'report.rowCount', meaning: 'How many rows this report has' },
  { path: 'report.recipient', meaning: 'Its address, when the report is split' },
  { path: 'report.first.id', meaning: 'A column of its first row, by name' },
];

function Fields({ name }: StepFieldsProps): ReactNode {
  const listReferences = use(References);
  const isTable = (useWatch({ name: `${name}.format` }) ?? 'table') === 'table';
  return (
    <>
      <DataSourceField config={name} />
      <StepScriptField
        config={name}
        name={`${name}.sql`}
        label="Query"
        rollsBack
        placeholder="SELECT id, customer, total FROM orders WHERE placed_on = current_date - 1"
        help="The last statement gives the rows. Nothing is committed."
      />
      <ChoiceField
        name={`${name}.format`}
        label="Send as"
        options={FORMATS}
        help={
          isTable
            ? `Past ${REPORT_LIMITS.tableRows} rows, a CSV file goes along with all of them.`
            : 'Files go by email and the Slack app.'
        }
      />
      <ResourcesField name={`${name}.channelIds`} label="Channels" path="/channels" noun="channel" />
      <References value={() => [...OWN_REFERENCES, ...listReferences()]}>
        <TemplateField name={`${name}.title`} label="Title" placeholder="Yesterday’s orders" />
        <TemplateField name={`${name}.body`} label="Body" optional multiline />
        {!isTable && (
          <TemplateField name={`${name}.fileName`} label="File name" optional help="By default the title." />
        )}
      </References>
      <TextField
        name={`${name}.splitBy`}
        label="Split by column"
        optional
        placeholder="manager_email"
        help="A column of email addresses, or of Slack members or channels. Each gets only its own rows, in place of the channels’ recipients."
      />
      <SwitchField name={`${name}.skipWhenEmpty`} label="Send nothing when there are no rows" />
    </>
  );
}

function Output({ output }: { output: unknown }): ReactNode {
  const { reportCount = 0, sent } = output as { reportCount?: number; sent?: boolean };
  return (
    <>
      <p className="text-[13px]">
        {reportCount === 0
          ? 'Nothing was sent.'
          : `${sent ? 'Queued' : 'Would send'} ${plural(reportCount, 'report')}.`}
      </p>
      <RowsResult output={output} />
    </>
  );
}

export const reportForm: StepForm = {
  icon: Sheet,
  initial: { format: 'table' },
  Fields,
  outputs: () => ({
    rowCount: 'How many rows the query gave',
    reportCount: 'How many reports it sent',
    fileId: 'The report’s file, unless it is split',
  }),
  Output,
};
