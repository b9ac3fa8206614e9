'use client';

import { type ReactNode, useId, useMemo } from 'react';
import type { StateLook } from '@/components/common/badges';
import { cn } from '@/components/ui/cn';
import { BOX, layOut, type Linked } from './layout';

const TONES: Record<StateLook['tone'], string> = {
  neutral: 'bg-card *:last:text-muted-foreground',
  critical: 'border-critical/40 bg-critical-soft *:last:text-critical',
  warning: 'border-warning/40 bg-warning-soft *:last:text-warning',
  info: 'border-info/40 bg-info-soft *:last:text-info',
  success: 'border-success/40 bg-success-soft *:last:text-success',
};

export interface GraphStep extends Linked {
  title: string;
  /** The second line: the step's type while it is edited, its state in a run. */
  look: StateLook;
}

/** A drawing that is wider than the screen starts at its middle, where the first steps are. */
function centre(frame: HTMLElement | null): void {
  if (frame) frame.scrollLeft = (frame.scrollWidth - frame.clientWidth) / 2;
}

export function StepGraph({ steps, onOpen }: { steps: GraphStep[]; onOpen?(id: string): void }): ReactNode {
  const arrow = useId();
  const shape = JSON.stringify(steps.map(({ id, dependsOn }) => ({ id, dependsOn })));
  const { width, height, corners, edges } = useMemo(() => layOut(JSON.parse(shape) as Linked[]), [shape]);
  const titles = new Map(steps.map(({ id, title }) => [id, title]));
  return (
    <div
      ref={centre}
      role="group"
      aria-label="Graph of the steps"
      className="max-h-112 overflow-auto rounded-lg border bg-sidebar px-1 py-3"
    >
      <div className="relative mx-auto" style={{ width, height }}>
        <svg aria-hidden width={width} height={height} className="absolute fill-none stroke-ring">
          <marker id={arrow} orient="auto" refY={0} className="overflow-visible">
            <circle r={2.5} className="fill-ring stroke-none" />
          </marker>
          {edges.map((path, index) => (
            <path key={index} d={path} markerEnd={`url(#${arrow})`} />
          ))}
        </svg>
        {steps.map(({ id, title, dependsOn, look: { tone, icon: Icon, label } }, index) => (
          <button
            key={index}
            type="button"
            title={title}
            style={{ ...BOX, left: corners[index]?.x, top: corners[index]?.y }}
            className={cn(
              'absolute rounded-lg border px-2.5 text-left shadow-xs',
              onOpen ? 'hover:border-ring' : 'cursor-default',
              TONES[tone],
            )}
            aria-disabled={!onOpen}
            onClick={() => onOpen?.(id)}
          >
            <span className="block truncate text-[13px] font-medium">{title}</span>
            <span className="flex items-center gap-1 text-xs">
              <Icon className="size-3.5 shrink-0" />
              <span className="truncate">{label}</span>
              {dependsOn.length > 0 && (
                <span className="sr-only">
                  , after {dependsOn.map((other) => titles.get(other)).join(', ')}
                </span>
              )}
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}
