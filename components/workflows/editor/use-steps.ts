import { useRef } from 'react';
import { useController, useFormContext, useWatch } from 'react-hook-form';
import type { Step } from '@/lib/workflows/schema';
import { stepFormOf } from '../steps/registry';
import { BLANK_STEP } from './draft';
import { bridged, unusedId, withRenamed } from './links';
import { stepsInOrder, toStepValues, type WorkflowValues } from './values';

export type OutlineStep = Pick<Step, 'id' | 'name' | 'type' | 'dependsOn'> & {
  key: string;
  revision: number;
};

export interface Steps {
  /** Changes only with the steps' names and links, and not with each key typed in one. */
  outline: OutlineStep[];
  /** After the last step. Answers with its id. */
  add(type: string): string;
  remove(step: OutlineStep): void;
  move(step: OutlineStep, to: number): void;
  rename(step: OutlineStep, id: string): void;
}

function outlineOf(values: WorkflowValues): OutlineStep[] {
  return stepsInOrder(values).map(({ key, id, name, type, dependsOn, revision }) => ({
    key,
    id,
    name,
    type,
    dependsOn,
    revision,
  }));
}

export function useSteps(): Steps {
  const { getValues, setValue } = useFormContext<WorkflowValues>();
  const { field: order } = useController<WorkflowValues, 'order'>({ name: 'order' });
  const outline = useWatch<WorkflowValues, WorkflowValues, OutlineStep[]>({ compute: outlineOf });
  const added = useRef(0);
  const keysBut = (key: string): string[] => order.value.filter((other) => other !== key);
  // A step that shares its id with another has no links that are surely its own.
  const linkedTo = ({ key, id }: OutlineStep): ReturnType<typeof stepsInOrder> => {
    const others = stepsInOrder(getValues()).filter((step) => step.key !== key);
    return others.some((step) => step.id === id) ? [] : others;
  };

  return {
    outline,
    add(type) {
      const [key, id] = [`added${added.current++}`, unusedId(type, outline)];
      const dependsOn = outline.slice(-1).map((last) => last.id);
      setValue(
        `steps.${key}`,
        toStepValues({ ...BLANK_STEP, id, type, dependsOn, config: stepFormOf(type).initial }),
      );
      order.onChange([...order.value, key]);
      return id;
    },
    remove(removed) {
      for (const step of linkedTo(removed)) setValue(`steps.${step.key}.dependsOn`, bridged(step, removed));
      order.onChange(keysBut(removed.key));
    },
    move: ({ key }, to) => order.onChange(keysBut(key).toSpliced(to, 0, key)),
    rename(renamed, id) {
      for (const step of linkedTo(renamed)) {
        const { dependsOn, when, config } = withRenamed(step, renamed.id, id);
        setValue(`steps.${step.key}.dependsOn`, dependsOn);
        setValue(`steps.${step.key}.when`, when);
        if (JSON.stringify(config) === JSON.stringify(step.config)) continue;
        setValue(`steps.${step.key}.config`, config as Record<string, never>);
        setValue(`steps.${step.key}.revision`, step.revision + 1);
      }
      setValue(`steps.${renamed.key}.id`, id);
    },
  };
}
