import type { ApplyReport, ConfigChange, FieldChange } from './schema';

export function countChanges(changes: ConfigChange[]): Record<'created' | 'updated' | 'deleted', number> {
  const count = (wanted: ConfigChange['action']): number =>
    changes.filter(({ action }) => action === wanted).length;
  return { created: count('create'), updated: count('update'), deleted: count('delete') };
}

/** Text that could pass for something else, or holds a line break, is quoted. */
function describeValue(value: unknown): string {
  if (value === undefined) return '(none)';
  if (Array.isArray(value)) return `[${value.map(describeValue).join(', ')}]`;
  const isClear =
    typeof value === 'string' && /^[^\p{C},→]+$/u.test(value) && !/^(null|true|false)$/.test(value);
  return isClear ? value : JSON.stringify(value);
}

export function describeField({ action }: ConfigChange, { from, to }: FieldChange): string {
  return action === 'create' ? describeValue(to) : `${describeValue(from)} → ${describeValue(to)}`;
}

export function describeSubject({ noun, name }: Pick<ConfigChange, 'noun' | 'name'>): string {
  return name === null ? noun : `${noun} “${name}”`;
}

export function describeTotals({ changes, unchangedCount, dryRun }: ApplyReport): string {
  if (changes.length === 0) return 'No changes: the workspace already matches the file.';
  const { created, updated, deleted } = countChanges(changes);
  return dryRun
    ? `Would create ${created}, update ${updated} and delete ${deleted}; ${unchangedCount} unchanged.`
    : `Created ${created}, updated ${updated} and deleted ${deleted}; ${unchangedCount} unchanged.`;
}
