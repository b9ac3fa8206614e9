import { scriptFault } from '@/lib/data-sources/script/check';
import type { FieldError } from '@/lib/platform/errors';
import type { StepReference, StepSurroundings } from '../definition';

export const DATA_SOURCE_REFERENCE: StepReference = {
  field: 'dataSourceId',
  as: 'dataSource',
  section: 'dataSources',
};

/** Each with what it holds. */
export const RUN_VARIABLES = {
  '@@TaskInstId': 'The run’s number',
  '@@TaskId': 'The workflow’s number',
  '@@TaskName': 'The workflow’s name',
  '@@TraceId': 'The run’s trace id',
};

export const REQUEST_VARIABLES = {
  '@@GetGlobalVarForHTTPCmd()': 'A secret, whose name goes in the brackets',
  '@@HTTPCommandInstId': 'An id for this step of this run',
};

export const REPLY_VARIABLES = {
  '@@HTTPResponseCode': 'The reply’s status',
  '@@HTTPResponseBody': 'The reply’s text, or a file’s id for a download',
  '@@GetHTTPResponseHeader()': 'The header named in the brackets, or all as JSON',
};

/** The names before a dot, as in templates. */
export const ROOTS = ['variables', 'event', 'incident', 'steps', 'run', 'workflow'];

/** `@@Name(argument)` in parts. The name is in lower case, since any letter case is taken. */
export function systemName(name: string): { key: string; argument: string } {
  const [key = '', argument = ''] = name.split(/[()]/);
  return { key: key.toLowerCase(), argument: argument.trim() };
}

function has(offered: object, name: string): boolean {
  return Object.keys(offered).some((known) => systemName(known).key === systemName(name).key);
}

function nameFault(
  name: string,
  offered: object,
  { variableNames, earlierSteps }: StepSurroundings,
): string | undefined {
  if (name.startsWith('@@')) {
    if (has(offered, name)) return undefined;
    if (has(REQUEST_VARIABLES, name)) return `${name} may be used only in an HTTP from SQL step`;
    if (has(REPLY_VARIABLES, name)) return `${name} may be used only in the script that handles a reply`;
    return `${name} is not one of ${Object.keys(offered).join(', ')}`;
  }
  const [root = '', next] = name.split('.');
  if (next === undefined && variableNames.includes(root)) return undefined;
  if (!ROOTS.includes(root)) return `The workflow has no variable ${name}`;
  if (root === 'variables' && next && !variableNames.includes(next))
    return `The workflow has no variable ${next}`;
  if (root === 'steps' && next && !earlierSteps.some(({ id }) => id === next))
    return `${name} refers to a step that this one does not depend on`;
  return undefined;
}

interface ScriptRules {
  /** System variables besides the run's. */
  offered?: object;
  commitFault?: string;
}

export function checkScript(
  field: string,
  script: string,
  surroundings: StepSurroundings,
  { offered, commitFault }: ScriptRules = {},
): FieldError[] {
  const message = scriptFault(script, {
    commitFault,
    variableFault: (name) => nameFault(name, { ...RUN_VARIABLES, ...offered }, surroundings),
  });
  return message ? [{ field, message }] : [];
}
