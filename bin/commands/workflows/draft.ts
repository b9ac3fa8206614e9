import type { Values } from '@/lib/config-file/paths';
import { type Link, withIds } from '@/lib/config-file/references';
import { readWorkflowFile } from '@/lib/config-file/workflow-file';
import { STEP_REFERENCES } from '@/lib/config-file/workflow-steps';
import { isRecord } from '@/lib/platform/json';
import { isSecretMask } from '@/lib/workflows/schema';
import type { ApiClient } from '../shared/api-client';
import { CommandError, EXIT } from '../shared/exit-codes';
import { readList } from '../shared/pages';
import { readInput } from '../shared/read-input';
import type { Terminal } from '../shared/terminal';
import { type Named, named } from './named';

const SECTION = { references: STEP_REFERENCES };

async function resolveNames(server: ApiClient, workflow: Values): Promise<Values> {
  const lists = new Map<string, Named[]>();
  withIds(SECTION, workflow, ({ section = '' }) => void lists.set(section, []));
  for (const section of lists.keys()) {
    const route = `/${section.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    lists.set(section, (await readList<Named>(server, route)).items);
  }
  return withIds(SECTION, workflow, ({ value, section = '', filePath }: Link) => {
    const found = named(lists.get(section) ?? [], String(value));
    if (found) return found.id;
    throw new CommandError(EXIT.notFound, `${filePath}: There is no “${String(value)}” in this workspace.`);
  });
}

/** The body for `POST /runs`. A masked secret is that of the saved workflow with the same name. */
export async function draftFrom(
  file: string,
  terminal: Terminal,
  server: ApiClient,
  saved: Named[],
): Promise<object> {
  const workflow = readWorkflowFile(await readInput(file, terminal), terminal.env);
  const hasMasks = isRecord(workflow.secrets) && Object.values(workflow.secrets).some(isSecretMask);
  const workflowId = hasMasks ? named(saved, String(workflow.name))?.id : undefined;
  return { workflow: await resolveNames(server, workflow), workflowId };
}
