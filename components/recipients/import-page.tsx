'use client';

import { CircleAlert, FileSpreadsheet } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import { importRecipientsAction } from '@/app/(console)/recipients/actions';
import { CodeBlock } from '@/components/common/copy';
import { PageHeader } from '@/components/common/page-header';
import { SaveBar } from '@/components/common/save-bar';
import { useServerAction } from '@/components/common/use-server-action';
import { AdminsOnly } from '@/components/settings/admins-only';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { plural } from '@/lib/platform/text';
import {
  FILE_TOO_LARGE,
  type ImportReport,
  MOST_IMPORT_BYTES,
  MOST_IMPORT_ROWS,
} from '@/lib/recipients/import/schema';
import { ImportPreview } from './import-preview';
import { BACK_TO_RECIPIENTS } from './recipients-header';

const EXAMPLE = `Name,Email,SMS,Voice,Time zone,Teams
Duty phone,duty@example.com,+1 415 555 0123,+1 415 555 0123,America/New_York,Platform`;

function tally({ rows }: ImportReport): string {
  const count = (wanted: string): string =>
    rows.filter(({ action }) => action === wanted).length.toLocaleString('en');
  return `${count('create')} new, ${count('update')} updated, ${count('unchanged')} unchanged`;
}

function Refusal({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Alert role="alert" variant="critical">
      <CircleAlert />
      <AlertTitle>{title}</AlertTitle>
      <AlertDescription>{children}</AlertDescription>
    </Alert>
  );
}

function Importer(): ReactNode {
  const router = useRouter();
  const input = useRef<HTMLInputElement>(null);
  const [fileName, setFileName] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  // The bytes are kept, so that what is imported is what was previewed even if the file changes.
  const [previewed, setPreviewed] = useState<{ bytes: Uint8Array<ArrayBuffer>; report: ImportReport }>();
  const preview = useServerAction(importRecipientsAction, {
    onSuccess: (report, { bytes }) => setPreviewed({ bytes, report }),
    onError: ({ message }) => setRefusal(message),
  });
  const commit = useServerAction(importRecipientsAction, {
    invalidates: ['recipients', 'teams'],
    success: (report) => `Imported: ${tally(report)}`,
    onSuccess: () => router.push(BACK_TO_RECIPIENTS.href),
  });

  const choose = async (field: HTMLInputElement): Promise<void> => {
    const file = field.files?.[0];
    if (!file) return;
    setFileName(file.name);
    setPreviewed(undefined);
    const isTooLarge = file.size > MOST_IMPORT_BYTES;
    setRefusal(isTooLarge ? FILE_TOO_LARGE : undefined);
    const bytes = isTooLarge ? undefined : new Uint8Array(await file.arrayBuffer());
    // Emptied, so that the same file can be chosen again once it is corrected.
    field.value = '';
    if (bytes) await preview.run({ bytes, dryRun: true });
  };
  const faultyRows = new Set(previewed?.report.errors.map(({ row }) => row)).size;
  const changesNothing = previewed?.report.rows.every(({ action }) => action === 'unchanged');

  return (
    <>
      <div className="flex flex-wrap items-center gap-3">
        <input
          ref={input}
          hidden
          type="file"
          accept=".csv,.tsv,.txt"
          aria-label="CSV file"
          onChange={(event) => void choose(event.target)}
        />
        <Button
          variant={previewed ? 'outline' : 'default'}
          pending={preview.isPending}
          onClick={() => input.current?.click()}
        >
          <FileSpreadsheet />
          {fileName ? 'Choose another file' : 'Choose a CSV file'}
        </Button>
        <span className="min-w-0 text-[13px] wrap-anywhere text-muted-foreground">{fileName}</span>
      </div>
      {refusal && <Refusal title="This file cannot be imported">{refusal}</Refusal>}
      {faultyRows > 0 && (
        <Refusal title={`${plural(faultyRows, 'row needs', 'rows need')} correcting`}>
          Nothing has been imported. Correct the file, then choose it again.
        </Refusal>
      )}
      {previewed ? (
        <>
          <ImportPreview report={previewed.report} />
          <SaveBar>
            <Button
              disabled={faultyRows > 0 || changesNothing}
              pending={commit.isPending}
              onClick={() => void commit.run({ bytes: previewed.bytes, dryRun: false })}
            >
              Import
            </Button>
            <span role="status" className="text-[13px] text-muted-foreground">
              {tally(previewed.report)}
            </span>
          </SaveBar>
        </>
      ) : (
        <div className="flex max-w-3xl flex-col gap-2 text-[13px] text-muted-foreground">
          <p>
            One person a row, up to {plural(MOST_IMPORT_ROWS, 'row')}. The columns are Name and any of Email,
            SMS, Voice, Slack, Telegram, ntfy, Time zone and Teams. Phone numbers need a + and their country
            code.
          </p>
          <CodeBlock code={EXAMPLE} label="example file" />
          <p>
            Someone who is already here is matched by name. A filled cell replaces their addresses of that
            kind, and an empty one changes nothing.
          </p>
        </div>
      )}
    </>
  );
}

export function ImportPage(): ReactNode {
  return (
    <AdminsOnly>
      <PageHeader
        title="Import recipients"
        description="From a spreadsheet. You see what would change before anything does."
        back={BACK_TO_RECIPIENTS}
      />
      <Importer />
    </AdminsOnly>
  );
}
