'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { QueryState } from '@/components/common/query-state';
import { typeLook } from './looks';
import { useTemplates } from './queries';

export const BLANK_TEMPLATE = 'blank';

interface ChoiceProps {
  id: string;
  name: string;
  description: string;
  types?: string[];
}

function Choice({ id, name, description, types = [] }: ChoiceProps): ReactNode {
  return (
    <Link
      href={`/workflows/new?template=${id}`}
      prefetch={false}
      className="flex flex-col gap-1 rounded-lg border bg-card p-4 hover:bg-muted"
    >
      <span className="font-medium">{name}</span>
      <span className="flex-1 text-[13px] text-muted-foreground">{description}</span>
      <span aria-hidden className="mt-2 flex flex-wrap gap-1 empty:hidden">
        {types.map(typeLook).map(({ icon: Icon, label }, index) => (
          <span key={index} title={label} className="rounded-md border bg-muted p-1.5 text-muted-foreground">
            <Icon className="size-3.5" />
          </span>
        ))}
      </span>
    </Link>
  );
}

export function TemplateChooser(): ReactNode {
  return (
    <QueryState query={useTemplates()}>
      {({ data }) => (
        <div className="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
          {data.map(({ id, workflow: { name, description, steps } }) => (
            <Choice key={id} {...{ id, name, description }} types={steps.map(({ type }) => type)} />
          ))}
          <Choice
            id={BLANK_TEMPLATE}
            name="Start from nothing"
            description="Add your own steps, or paste YAML."
          />
        </div>
      )}
    </QueryState>
  );
}
