'use client';

import { Plus } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useRef } from 'react';
import { DeleteButton } from '@/components/common/delete-button';
import { Section } from '@/components/common/section';
import { MoveButtons } from '@/components/escalation/move-buttons';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { MOST_STEPS } from '@/lib/workflows/schema';
import { STEP_TYPES } from '@/lib/workflows/steps/registry';
import { StepGraph } from '../graph/step-graph';
import { titleOf, typeLook } from '../looks';
import { revealStep } from '../reveal';
import { StepCard } from '../step-card';
import { StepFields } from './step-fields';
import { useSteps } from './use-steps';

interface AddStepProps {
  disabled: boolean;
  onAdd(type: string): string;
  onAdded(id: string): void;
}

function AddStep({ disabled, onAdd, onAdded }: AddStepProps): ReactNode {
  const added = useRef<string>(undefined);
  // Only once the menu has closed, or it would take the focus back from the new step.
  const finish = (event: Event): void => {
    if (added.current === undefined) return;
    event.preventDefault();
    onAdded(added.current);
    added.current = undefined;
  };
  return (
    <DropdownMenu>
      <DropdownMenuTrigger asChild>
        <Button variant="outline" className="w-fit" disabled={disabled}>
          <Plus />
          Add step
        </Button>
      </DropdownMenuTrigger>
      <DropdownMenuContent align="start" onCloseAutoFocus={finish}>
        {STEP_TYPES.map(({ type, summary }) => {
          const { icon: Icon, label } = typeLook(type);
          return (
            <DropdownMenuItem key={type} className="gap-3" onSelect={() => (added.current = onAdd(type))}>
              <Icon className="text-muted-foreground" />
              <span>
                {label}
                <span className="block text-xs text-muted-foreground">{summary}</span>
              </span>
            </DropdownMenuItem>
          );
        })}
      </DropdownMenuContent>
    </DropdownMenu>
  );
}

/** `?step=ID` opens that step. */
export function StepsPart(): ReactNode {
  const steps = useSteps();
  const { outline } = steps;
  const list = useRef<HTMLOListElement>(null);
  const reveal = (id: string): void => revealStep(list.current, id);
  const linked = useSearchParams().get('step');
  useEffect(() => {
    if (linked) revealStep(list.current, linked);
  }, [linked]);
  return (
    <Section title="Steps" description="Each starts once the steps that it runs after are done.">
      {outline.length > 1 && (
        <StepGraph
          steps={outline.map((step) => ({ ...step, title: titleOf(step), look: typeLook(step.type) }))}
          onOpen={reveal}
        />
      )}
      <ol ref={list} aria-label="Steps" className="flex flex-col gap-2 empty:hidden">
        {outline.map((step, index) => {
          const [title, { icon: Icon, label }] = [titleOf(step), typeLook(step.type)];
          return (
            <StepCard
              key={step.key}
              stepId={step.id}
              title={title}
              summary={
                <span className="flex items-center gap-1">
                  <Icon className="size-3.5" />
                  {label}
                </span>
              }
              controls={
                <>
                  <MoveButtons
                    name={title}
                    index={index}
                    count={outline.length}
                    onMove={(to) => steps.move(step, to)}
                  />
                  <DeleteButton
                    name={title}
                    consequence="What runs after it will run after the steps before it."
                    onDelete={() => steps.remove(step)}
                  />
                </>
              }
            >
              <StepFields step={step} steps={steps} />
            </StepCard>
          );
        })}
      </ol>
      <AddStep disabled={outline.length >= MOST_STEPS} onAdd={steps.add} onAdded={reveal} />
    </Section>
  );
}
