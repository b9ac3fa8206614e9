import { parseYaml } from '@/lib/config-file/parse-yaml';
import { joinPath, splitPath } from '@/lib/config-file/paths';
import { escapePlaceholders } from '@/lib/config-file/placeholders';
import { Problems } from '@/lib/config-file/problems';
import { ValueReader } from '@/lib/config-file/read-values';
import { filePathOf } from '@/lib/config-file/references';
import { allows, branchOf, fieldsOf, itemsOf, type Shape } from '@/lib/config-file/shape';
import type { FieldError } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { SECRET_MASK } from '@/lib/workflows/schema';
import { stepType } from '@/lib/workflows/steps/registry';
import { completeDraft, type Draft, type PartialDraft } from '../editor/draft';
import { type ListNames, withIds } from './names';
import { WORKFLOW_SHAPE } from './workflow-shape';

const KINDS = {
  object: 'keys with values',
  array: 'a list, such as [a, b]',
  string: 'text. Put it in quotes if it starts with { or [',
  integer: 'a number',
  number: 'a number',
  boolean: 'true or false',
};

function kindsOf(value: unknown): string[] {
  if (value === null) return ['null'];
  if (Array.isArray(value)) return ['array'];
  return typeof value === 'number' ? ['integer', 'number'] : [typeof value];
}

/** Refuses what the forms could not show. Whatever is only missing or out of range waits for Save. */
function conformed(value: unknown, shape: Shape, path: string, problems: Problems): unknown {
  const wanted = Object.entries(KINDS).find(([kind]) => allows(shape, kind));
  if (wanted && !kindsOf(value).some((kind) => allows(shape, kind))) {
    if (!problems.anyWithin(path)) problems.add(path, `Must be ${wanted[1]}`);
    return value;
  }
  if (Array.isArray(value))
    return value.map((item, index) => conformed(item, itemsOf(shape), joinPath(path, index), problems));
  if (isRecord(value)) {
    const { fields, others = {} } = fieldsOf(shape, (key) => String(value[key]));
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [
        key,
        conformed(part, fields.get(key) ?? others, joinPath(path, key), problems),
      ]),
    );
  }
  const choices = branchOf(shape, 'string').enum as string[] | undefined;
  if (!choices || typeof value !== 'string') return value;
  const choice = choices.find((each) => each.toLowerCase() === value.trim().toLowerCase());
  if (choice === undefined) problems.add(path, `Must be one of ${choices.join(', ')}`);
  return choice;
}

export interface ReadYaml {
  draft: Draft;
  /** Adds to one of the server's errors the line that it is about. */
  withLine(error: FieldError): FieldError;
}

/** Throws all that is wrong, with lines. `secrets` are those typed in the forms, which stand behind `****`. */
export async function readYaml(
  text: string,
  secrets: Draft['secrets'],
  listNames: ListNames,
): Promise<ReadYaml> {
  // There is no environment to fill `${name}` from, and SQL has a use of its own for it.
  const yaml = parseYaml(escapePlaceholders(text));
  const problems = new Problems();
  const values = new ValueReader(yaml, {}, problems).read(yaml.document.contents, WORKFLOW_SHAPE) ?? {};
  const given = conformed(values, WORKFLOW_SHAPE, '', problems) as PartialDraft;
  problems.throwIfAny();

  const draft = completeDraft(given);
  draft.steps = await withIds(draft.steps, listNames, problems);
  problems.throwIfAny();
  const typed = new Map(Object.entries(secrets));
  draft.secrets = Object.fromEntries(
    Object.entries(draft.secrets).map(([name, value]) => [
      name,
      value === SECRET_MASK ? (typed.get(name) ?? value) : value,
    ]),
  );

  const pathInText = (field: string): string => {
    const [part, index = '', config, ...rest] = splitPath(field);
    const type = part === 'steps' && config === 'config' && stepType(draft.steps[Number(index)]?.type ?? '');
    return type ? joinPath('steps', index, 'config', filePathOf(type, joinPath(...rest))) : field;
  };
  return {
    draft,
    withLine({ field, message }) {
      const path = pathInText(field);
      return { field: path, message, ...problems.positionOf(path) };
    },
  };
}
