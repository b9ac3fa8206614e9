'use client';

import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Disclosure } from '@/components/channels/disclosure';
import { Notes } from '@/components/channels/notes';
import { apiUrl } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { CodeBlock } from '@/components/common/copy';
import { Fact, Facts } from '@/components/common/facts';
import { Time } from '@/components/common/time';
import type { RunDetail, RunStepView } from '@/lib/workflows/schema';
import { describeElapsed, STEP_LOOKS, titleOf, typeLook } from '../looks';
import { StepCard } from '../step-card';
import { stepFormOf } from '../steps/registry';
import { ManualForm } from './manual-form';

const TROUBLE_TONES = { failed: 'critical', retrying: 'warning' } as const;

function Data({ title, value, open }: { title: string; value: unknown; open?: boolean }): ReactNode {
  if (value === null || value === undefined) return null;
  return (
    <Disclosure title={title} startsOpen={open}>
      <CodeBlock label={title.toLowerCase()} code={JSON.stringify(value, null, 2)} />
    </Disclosure>
  );
}

export function StepResult({ run, step }: { run: RunDetail; step: RunStepView }): ReactNode {
  const { id, status, error, input, output, attempts, nextAt, startedAt, durationMs } = step;
  const { Output } = stepFormOf(step.type);
  const after = run.steps.filter((other) => step.dependsOn.includes(other.id));
  const isTroubled = status === 'failed' || status === 'retrying';
  return (
    <StepCard
      stepId={id}
      title={titleOf(step)}
      open={isTroubled || status === 'blocked' || status === 'waiting' || run.dryRun}
      summary={
        <>
          <StateBadge {...STEP_LOOKS[status]} quiet />
          {status === 'failed' && !step.required && 'Not required'}
          {durationMs !== null && <span className="tabular-nums">{describeElapsed(durationMs)}</span>}
        </>
      }
    >
      {error && <Notes tone={isTroubled ? TROUBLE_TONES[status] : 'info'} notes={[error]} />}
      {status === 'blocked' && <ManualForm runId={run.id} step={step} />}
      {Output && output !== null && <Output input={input} output={output} />}
      {run.files
        .filter(({ stepId }) => stepId === id)
        .map((file) => (
          <a
            key={file.id}
            download
            href={apiUrl(`/runs/${run.id}/files/${file.id}`)}
            className="flex w-fit items-center gap-1.5 link text-[13px] wrap-anywhere"
          >
            <Download className="size-4 shrink-0" />
            {file.name} ({Math.ceil(file.bytes / 1024).toLocaleString('en')} KiB)
          </a>
        ))}
      <Facts>
        <Fact label="Type">{typeLook(step.type).label}</Fact>
        <Fact label="Runs after">{after.map(titleOf).join(', ')}</Fact>
        <Fact label="Only if">{step.when && <code className="text-xs">{step.when}</code>}</Fact>
        <Fact label="Started">{startedAt && <Time value={startedAt} format="exact" />}</Fact>
        <Fact label="Attempts">{attempts > 1 && attempts}</Fact>
        <Fact label="Goes on">{nextAt && <Time value={nextAt} format="exact" />}</Fact>
      </Facts>
      <Data title="Input" value={input} open={run.dryRun && !Output} />
      <Data title="Output" value={output} open={!Output && !isTroubled} />
    </StepCard>
  );
}
