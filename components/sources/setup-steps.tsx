'use client';

import { KeyRound } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { CodeBlock, CopyableText } from '@/components/common/copy';
import { Fact, Facts } from '@/components/common/facts';
import { Field } from '@/components/common/form-field';
import { type FreshToken, useFreshToken } from '@/components/common/fresh-token';
import { Time } from '@/components/common/time';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import { NativeSelect } from '@/components/ui/native-select';
import {
  type SourceKindView,
  type SourceProtocolView,
  type SourceView,
  TOKEN_PLACEHOLDER,
} from '@/lib/sources/schema';
import { REQUEST_LOOKS } from './looks';

function TokenNotice({ source, fresh }: { source: SourceView; fresh?: FreshToken }): ReactNode {
  return (
    <Alert variant={fresh ? 'info' : 'neutral'}>
      <KeyRound />
      <AlertTitle>
        {fresh ? 'Copy the address now: it is shown only this once' : `The token ends in ${source.tokenHint}`}
      </AlertTitle>
      <AlertDescription className="items-stretch [&>dl]:grid-cols-[auto_minmax(0,1fr)]">
        {fresh ? (
          <Facts>
            <Fact label="Address">
              <CopyableText text={fresh.url} label="address" />
            </Fact>
            <Fact label="Token">
              <CopyableText text={fresh.token} label="token" />
            </Fact>
          </Facts>
        ) : (
          `Tocsin keeps only its hash. Put it in place of ${TOKEN_PLACEHOLDER} below, or rotate it to get a new one.`
        )}
      </AlertDescription>
    </Alert>
  );
}

function Step({ number, children }: { number: number; children: ReactNode }): ReactNode {
  return (
    <li className="flex gap-3 p-4">
      <span className="grid size-6 shrink-0 place-items-center rounded-full border text-xs font-medium">
        {number}
      </span>
      <div className="flex min-w-0 flex-1 flex-col gap-2 pt-0.5 wrap-anywhere">{children}</div>
    </li>
  );
}

function Arrival({ source: { id, lastRequest } }: { source: SourceView }): ReactNode {
  return (
    <p role="status" className="flex flex-wrap items-center gap-2 text-[13px] text-muted-foreground">
      {lastRequest ? (
        <>
          <StateBadge {...REQUEST_LOOKS[lastRequest.outcome]} />
          <Link className="link" href={`/sources/${id}?tab=requests`}>
            The last request came <Time value={lastRequest.receivedAt} />
          </Link>
        </>
      ) : (
        'Waiting for the first request…'
      )}
    </p>
  );
}

export function SetupSteps({ source, kind }: { source: SourceView; kind: SourceKindView }): ReactNode {
  const protocols = useApi<{ data: SourceProtocolView[] }>('/source-protocols').data?.data ?? [];
  const [protocolId, setProtocolId] = useState('');
  const { setup, summary } = protocols.find(({ id }) => id === protocolId) ?? kind;
  const fresh = useFreshToken(source);
  const filled = (text: string): string => (fresh ? text.replaceAll(TOKEN_PLACEHOLDER, fresh.token) : text);
  return (
    <div className="flex max-w-3xl flex-col gap-4">
      <TokenNotice source={source} fresh={fresh} />
      <Field label="Send by" help={summary}>
        {(control) => (
          <NativeSelect
            {...control}
            value={protocolId}
            onChange={({ target }) => setProtocolId(target.value)}
          >
            <option value="">Webhook: {kind.name}</option>
            {protocols.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </NativeSelect>
        )}
      </Field>
      <ol className="divide-y rounded-lg border bg-card">
        {setup.map(({ text, snippet }, index) => (
          <Step key={index} number={index + 1}>
            <p>{filled(text)}</p>
            {snippet && <CodeBlock code={filled(snippet.code)} label={`snippet of step ${index + 1}`} />}
          </Step>
        ))}
        <Step number={setup.length + 1}>
          <p>See that a request arrives.</p>
          <Arrival source={source} />
        </Step>
      </ol>
    </div>
  );
}
