import { authorise, type Context } from '@/lib/access/context';
import type { Page } from '@/lib/platform/paging';
import { formFields } from './kinds/form';
import { CHANNEL_KINDS } from './kinds/registry';
import type { KindView } from './schema';

export function listKinds(context: Context): Page<KindView> {
  authorise(context, 'viewer');
  const data = CHANNEL_KINDS.map(({ id, label, description, setup, group, previewFormat, ...kind }) => ({
    id,
    label,
    description,
    setup,
    group,
    previewFormat,
    fields: formFields(kind.settings),
    signs: kind.signing !== undefined,
    connects: kind.oauth !== undefined,
    directoryField: kind.directory?.field ?? null,
  }));
  return { data, nextCursor: null };
}
