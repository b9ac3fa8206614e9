'use client';

import { Pencil, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHasRole } from '@/components/common/actor';
import { type Column, DataTable } from '@/components/common/data-table';
import { DeleteButton } from '@/components/common/delete-button';
import { FormDialog } from '@/components/common/form-dialog';
import { PageHeader } from '@/components/common/page-header';
import { useAllPages } from '@/components/common/use-all-pages';
import { Button } from '@/components/ui/button';

export interface RuleFormProps<Rule> {
  /** Absent while the rule is new. */
  rule?: Rule;
  onDone(): void;
}

interface RuleListProps<Rule> {
  title: string;
  /** As in "Add grouping rule". */
  noun: string;
  explanation: string;
  /** Of the collection in the API. */
  path: string;
  empty: ReactNode;
  describe(rule: Rule): ReactNode;
  form(props: RuleFormProps<Rule>): ReactNode;
  afterDeletion: string;
  onDelete(id: string): unknown;
}

/** Rules in the order they are tried, oldest first, each as a sentence. Admins edit them in a dialog. */
export function RuleList<Rule extends { id: string; name: string }>(props: RuleListProps<Rule>): ReactNode {
  const { title, noun, explanation, describe, form } = props;
  const rules = useAllPages<Rule>(props.path);
  const isAdmin = useHasRole('admin');
  const dialog = (trigger: ReactNode, rule?: Rule): ReactNode => (
    <FormDialog title={`${rule ? 'Edit' : 'Add'} ${noun}`} description={explanation} trigger={trigger}>
      {(onDone) => form({ rule, onDone })}
    </FormDialog>
  );
  const summary: Column<Rule> = {
    header: 'Rule',
    className: 'py-2 whitespace-normal wrap-anywhere',
    cell: (rule) => (
      <>
        <p className="font-medium">{rule.name}</p>
        <p className="mt-0.5 text-muted-foreground *:font-normal *:text-foreground">{describe(rule)}</p>
      </>
    ),
  };
  const actions: Column<Rule> = {
    header: 'Actions',
    hideHeader: true,
    className: 'w-22',
    cell: (rule) => (
      <span className="flex">
        {dialog(
          <Button variant="ghost" size="icon" title="Edit" aria-label={`Edit ${rule.name}`}>
            <Pencil />
          </Button>,
          rule,
        )}
        <DeleteButton
          name={rule.name}
          consequence={props.afterDeletion}
          onDelete={() => props.onDelete(rule.id)}
        />
      </span>
    ),
  };
  return (
    <>
      <PageHeader title={title} description={explanation}>
        {isAdmin &&
          dialog(
            <Button>
              <Plus />
              Add {noun}
            </Button>,
          )}
      </PageHeader>
      <DataTable
        label={title}
        rows={{ ...rules, data: rules.data?.toReversed() }}
        columns={isAdmin ? [summary, actions] : [summary]}
        empty={props.empty}
      />
    </>
  );
}
