'use client';

import { type ReactNode, useRef } from 'react';
import type { RunDetail } from '@/lib/workflows/schema';
import { StepGraph } from '../graph/step-graph';
import { STEP_LOOKS, titleOf } from '../looks';
import { revealStep } from '../reveal';
import { StepResult } from './step-result';

/** The graph and the steps, side by side where there is room. `children` go under the graph. */
export function RunSteps({ run, children }: { run: RunDetail; children?: ReactNode }): ReactNode {
  const list = useRef<HTMLOListElement>(null);
  return (
    <div className="@container">
      <div className="grid grid-cols-1 items-start gap-6 @4xl:grid-cols-[minmax(0,1fr)_25rem]">
        <ol ref={list} aria-label="Steps" className="flex flex-col gap-2">
          {run.steps.map((step) => (
            <StepResult key={step.id} run={run} step={step} />
          ))}
        </ol>
        <div className="flex min-w-0 flex-col gap-6">
          <StepGraph
            steps={run.steps.map((step) => ({
              ...step,
              title: titleOf(step),
              look: STEP_LOOKS[step.status],
            }))}
            onOpen={(id) => revealStep(list.current, id)}
          />
          {children}
        </div>
      </div>
    </div>
  );
}
