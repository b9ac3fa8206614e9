import { isMap } from 'yaml';
import { invalid } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { workflowSchema } from '@/lib/workflows/schema';
import { parseYaml } from './parse-yaml';
import type { Values } from './paths';
import type { Variables } from './placeholders';
import { Problems } from './problems';
import { ValueReader } from './read-values';
import { addVariants, type Shape, shapeOf } from './shape';
import { STEP_VARIANTS } from './workflow-steps';

/** A step's `config` takes further keys here, since names may stand in the place of ids. */
function workflowShape(): Shape {
  const shape = shapeOf(workflowSchema);
  for (const { then } of addVariants(shape, STEP_VARIANTS))
    delete then.properties?.config?.additionalProperties;
  return shape;
}

/** Reads one workflow, alone as in the editor's YAML view or as the only one in a configuration file. */
export function readWorkflowFile(text: string, variables: Variables): Values {
  const yaml = parseYaml(text);
  const problems = new Problems();
  const reader = new ValueReader(yaml, variables, problems);
  const { contents } = yaml.document;
  const isConfigFile = isMap(contents) && contents.has('workflows');
  const shape = isConfigFile ? { properties: { workflows: { items: workflowShape() } } } : workflowShape();
  const read = reader.read(contents, shape);
  for (const [path, names] of reader.unset) {
    if (!isConfigFile || path.startsWith('workflows.'))
      problems.add(path, `${names.join(' and ')} is not set. For the text \${ itself, write $\${`);
  }
  problems.throwIfAny();
  const found = isConfigFile ? [(read as Values).workflows].flat() : [read];
  const [workflow] = found;
  if (found.length === 1 && isRecord(workflow)) return workflow;
  throw invalid({ field: '', message: 'The file must hold exactly one workflow, with a name and steps.' });
}
