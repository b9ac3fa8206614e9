import type { z } from 'zod';
import { splitPath } from '@/lib/config-file/paths';
import { itemsOf, type Shape, shapeOf } from '@/lib/config-file/shape';
import { QUERY_SCHEMAS } from '@/lib/connections/schema';
import { workflowSchema } from '@/lib/workflows/schema';
import type { StepDefinition } from '@/lib/workflows/steps/definition';
import { STEP_TYPES } from '@/lib/workflows/steps/registry';

function partOf(shape: Shape, path: string): Shape {
  return splitPath(path).reduce(
    (part, key) => (key === '*' ? itemsOf(part) : (part.properties?.[key] ?? {})),
    shape,
  );
}

function variant(by: string, value: string, field: string, shape: Shape): { if: Shape; then: Shape } {
  return { if: { properties: { [by]: { const: value } } }, then: { properties: { [field]: shape } } };
}

/** A reference is taken under both its keys: with names as in the configuration file, or ids as in the API. */
function configShape({ type, configSchema, references = [] }: StepDefinition): Shape {
  const shape = shapeOf(configSchema);
  for (const { within = '', field, as } of references) {
    const holder = partOf(shape, within);
    holder.properties = { [as]: partOf(holder, field), ...holder.properties };
  }
  if (type === 'context')
    partOf(shape, 'queries.*').allOf = Object.entries<z.ZodType>(QUERY_SCHEMAS).map(([capability, schema]) =>
      variant('capability', capability, 'query', shapeOf(schema)),
    );
  return shape;
}

function workflowShape(): Shape {
  const shape = shapeOf(workflowSchema);
  partOf(shape, 'steps.*').allOf = STEP_TYPES.map((step) =>
    variant('type', step.type, 'config', configShape(step)),
  );
  return shape;
}

/** Tells which keys there are, and whether a word such as `no` or `10` is text. */
export const WORKFLOW_SHAPE = workflowShape();
