import type { ReactNode } from 'react';
import { CodeBlock } from '@/components/common/copy';
import { Section } from '@/components/common/section';
import type { InterfaceSettings, Operation } from '@/lib/data-sources/schema';
import { OPERATION_LABELS } from './looks';

const EXAMPLES: Record<Operation, { description: string; insert: string }> = {
  email: {
    description:
      'It goes through the workspace’s email channels, oldest first, unless use_mail_acct names senders.',
    insert: `(send_to, subject, body)\nVALUES ('you@example.com', 'Order 1042 has shipped', 'It arrives on Friday.');`,
  },
  slack: {
    description: 'slack_app_name is the channel’s name in Tocsin. A Slack app also takes send_to.',
    insert: `(oper_type, slack_app_name, body)\nVALUES ('S', 'Warehouse', 'Stock is low');`,
  },
  task: {
    description:
      'task_id is the workflow’s number. Only variables that may be set from outside can be given.',
    insert: `(oper_type, task_id, task_params)\nVALUES ('T', 1, 'order=1042;region=EU');`,
  },
};

export function InterfaceSetup({
  settings,
  createSql,
}: {
  settings: InterfaceSettings;
  createSql: string;
}): ReactNode {
  return (
    <div className="flex max-w-2xl flex-col gap-6">
      {settings.allow.map((operation) => (
        <Section
          key={operation}
          title={OPERATION_LABELS[operation]}
          description={EXAMPLES[operation].description}
        >
          <CodeBlock
            label={`${operation} example`}
            code={`INSERT INTO ${settings.table} ${EXAMPLES[operation].insert}`}
          />
        </Section>
      ))}
      <Section
        title="The tables"
        description="Tocsin creates them. If its user may not, run this yourself, and grant that user SELECT, INSERT, UPDATE and DELETE on both."
      >
        <CodeBlock label="SQL that creates the tables" code={createSql} />
      </Section>
    </div>
  );
}
