'use client';

import { ChevronRight, Download } from 'lucide-react';
import { parseAsString, useQueryState } from 'nuqs';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { OpenApiDocument } from '@/app/api/openapi-types';
import { apiUrl, useApi } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { NoMatchState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import { Input } from '@/components/ui/input';
import { entriesOf, type Entry, searchEntries } from './entries';
import { OperationDetail } from './operation-detail';
import { Prose } from './prose';

/** The address names the one opened last, so that it can be linked to. */
function OperationRow({ entry, document }: { entry: Entry; document: OpenApiDocument }): ReactNode {
  const [linked, setLinked] = useQueryState('operation');
  const [startsOpen] = useState(linked === entry.operationId);
  const [isOpen, setOpen] = useState(startsOpen);
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (startsOpen) row.current?.scrollIntoView();
  }, [startsOpen]);
  const toggle = (): void => {
    setOpen(!isOpen);
    void setLinked(isOpen ? null : entry.operationId);
  };
  const role = entry['x-operator'] ? 'operator' : entry['x-role'];

  return (
    <li ref={row} className="scroll-mt-16">
      <h3>
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={toggle}
          className="flex w-full items-center gap-2 px-3 py-2 text-left -outline-offset-2 hover:bg-muted"
        >
          <ChevronRight
            className={cn(
              'size-4 shrink-0 text-muted-foreground transition-transform',
              isOpen && 'rotate-90',
            )}
          />
          <span className="grid min-w-0 flex-1 items-baseline gap-x-4 md:grid-cols-2">
            <span className="flex font-mono text-xs/5">
              <span className="w-14 shrink-0 font-semibold">{entry.method}</span>{' '}
              <span className="min-w-0 wrap-anywhere">{entry.path ?? 'Your URL'}</span>
            </span>
            <span className="text-[13px] text-muted-foreground">{entry.summary}</span>
          </span>
          <span className="flex w-19 shrink-0 justify-end">
            {role && <Badge variant="outline">{role}</Badge>}
          </span>
        </button>
      </h3>
      {isOpen && <OperationDetail entry={entry} document={document} />}
    </li>
  );
}

function Operations({ document }: { document: OpenApiDocument }): ReactNode {
  const [search, setSearch] = useQueryState('q', parseAsString.withDefault(''));
  const found = searchEntries(entriesOf(document), search);
  return (
    <>
      <div className="flex max-w-3xl flex-col gap-2 text-[13px] text-muted-foreground">
        {document.info.description.split('\n\n').map((text) => (
          <p key={text}>
            <Prose text={text} />
          </p>
        ))}
      </div>
      <div className="flex items-center gap-3">
        <Input
          type="search"
          aria-label="Search the API"
          placeholder="Search by path or task"
          value={search}
          onChange={(event) => void setSearch(event.target.value)}
          className="max-w-sm"
        />
        <p role="status" className="text-[13px] whitespace-nowrap text-muted-foreground">
          {found.length} {found.length === 1 ? 'operation' : 'operations'}
        </p>
      </div>
      {found.length === 0 && <NoMatchState noun="operations" onClear={() => void setSearch(null)} />}
      {document.tags.map(({ name }) => {
        const entries = found.filter(({ tags }) => tags.includes(name));
        return (
          entries.length > 0 && (
            <Section key={name} title={name}>
              <ul className="divide-y overflow-hidden rounded-lg border">
                {entries.map((entry) => (
                  <OperationRow key={entry.operationId} entry={entry} document={document} />
                ))}
              </ul>
            </Section>
          )
        );
      })}
    </>
  );
}

export function ApiReference(): ReactNode {
  const query = useApi<OpenApiDocument>('/openapi.json');
  return (
    <>
      <PageHeader title="API reference" description="Every route, with the least role that it takes.">
        <Button variant="outline" asChild>
          <a href={apiUrl('/openapi.json')} download="openapi.json">
            <Download />
            OpenAPI document
          </a>
        </Button>
      </PageHeader>
      <QueryState query={query}>{(document) => <Operations document={document} />}</QueryState>
    </>
  );
}
