'use client';

import { CircleCheck, CircleX, PlugZap } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useFormContext, useWatch } from 'react-hook-form';
import { testDataSourceAction } from '@/app/(console)/data-sources/actions';
import { useServerAction } from '@/components/common/use-server-action';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import type { ConnectionTest } from '@/lib/data-sources/schema';
import { type DataSourceValues, toSettings } from './values';

function Outcome({
  test: { success, server, durationMs, warnings, diagnosis },
}: {
  test: ConnectionTest;
}): ReactNode {
  const lines = diagnosis ? [diagnosis.cause, diagnosis.fix] : warnings;
  const connected = server
    ? `Connected to ${server} in ${durationMs} ms`
    : 'A scratch database can be made here';
  return (
    <Alert role="alert" variant={success ? 'success' : 'critical'}>
      {success ? <CircleCheck /> : <CircleX />}
      <AlertTitle>{success ? connected : 'Could not connect'}</AlertTitle>
      {lines.length > 0 && (
        <AlertDescription>
          {lines.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </AlertDescription>
      )}
    </Alert>
  );
}

/** Tests what is typed. The outcome is shown only for as long as that stays the same. */
export function ConnectionTester({ savedId }: { savedId?: string }): ReactNode {
  const form = useFormContext<DataSourceValues>();
  const typed = JSON.stringify(useWatch({ control: form.control, name: ['kind', 'config'] }));
  const [last, setLast] = useState<{ typed: string; test?: ConnectionTest }>();
  const tester = useServerAction(testDataSourceAction, { form });
  async function run(): Promise<void> {
    const { kind, config } = toSettings(form.getValues());
    form.clearErrors('config');
    setLast(undefined);
    setLast({ typed, test: await tester.run({ dataSourceId: savedId, kind, config }) });
  }
  return (
    <>
      <Button variant="outline" className="w-fit" pending={tester.isPending} onClick={() => void run()}>
        <PlugZap />
        Test connection
      </Button>
      {last?.typed === typed && last.test && <Outcome test={last.test} />}
    </>
  );
}
