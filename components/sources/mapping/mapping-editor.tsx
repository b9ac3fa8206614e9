'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { useRouter } from 'next/navigation';
import { type ReactNode, useMemo, useState } from 'react';
import { FormProvider, useForm, useFormState, useWatch } from 'react-hook-form';
import { toast } from 'sonner';
import { replayUnreadableAction, updateSourceAction } from '@/app/(console)/sources/actions';
import { CodeBlock } from '@/components/common/copy';
import { Form } from '@/components/common/form';
import { Field } from '@/components/common/form-field';
import { useLeaveWarning } from '@/components/common/use-leave-warning';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { plural } from '@/lib/platform/text';
import { type Mapping, mappingSchema } from '@/lib/sources/kinds/custom/schema';
import type { RequestView } from '@/lib/sources/request-schema';
import type { SourceView } from '@/lib/sources/schema';
import { describeReplay } from '../looks';
import { MappingFields } from './mapping-fields';
import { MappingResult } from './mapping-result';
import { type MappingValues, previewable, toMapping, toMappingValues } from './mapping-values';
import { pathsIn } from './paths';
import { PathChoices } from './template-field';

interface MappingEditorProps {
  source: SourceView;
  request: RequestView | undefined;
  /** Chooses the request. */
  children: ReactNode;
}

export function MappingEditor({ source, request, children }: MappingEditorProps): ReactNode {
  const router = useRouter();
  const body = request?.json;
  const form = useForm<Mapping>({
    mode: 'onTouched',
    resolver: zodResolver(mappingSchema),
    defaultValues: toMappingValues(source.mapping, body),
  });
  const { isDirty, isSubmitting } = useFormState({ control: form.control });
  const values = useWatch({ control: form.control });
  const paths = useMemo(() => pathsIn(body, values.alertsPath ?? ''), [body, values.alertsPath]);
  const valid = previewable(values as MappingValues);
  const [replays, setReplays] = useState(true);
  const canReplay = source.enabled && source.unreadableCount > 0;
  useLeaveWarning(isDirty);

  const update = useServerAction(updateSourceAction, {
    invalidates: ['sources'],
    success: 'Saved the mapping',
  });
  const replay = useServerAction(replayUnreadableAction, {
    invalidates: ['sources'],
    onSuccess: (result) => toast[result.unreadable > 0 ? 'warning' : 'success'](describeReplay(result)),
  });
  async function save(mapping: Mapping): Promise<void> {
    if (!(await update.run({ id: source.id, patch: { kind: 'custom', mapping: toMapping(mapping) } })))
      return;
    if (canReplay && replays) await replay.run({ id: source.id });
    router.push(`/sources/${source.id}?tab=requests`);
  }

  return (
    <FormProvider {...form}>
      <Form form={form} onSubmit={save} className="**:scroll-mb-20">
        <div className="grid items-start gap-6 lg:grid-cols-[3fr_2fr]">
          <div className="flex min-w-0 flex-col gap-4 lg:sticky lg:top-4 lg:order-last">
            <div className="flex flex-col gap-2">
              {children}
              {request && (
                <CodeBlock
                  label="body"
                  className="max-h-56"
                  code={body === null ? request.body : JSON.stringify(body, null, 2)}
                />
              )}
            </div>
            {request && <MappingResult request={request} mapping={valid} />}
          </div>
          <div className="flex min-w-0 flex-col gap-4">
            <PathChoices value={paths}>
              <MappingFields body={body} />
            </PathChoices>
          </div>
        </div>
        <div className="sticky bottom-0 flex flex-wrap items-center gap-x-4 gap-y-2 border-t bg-background py-3">
          <Button type="submit" pending={isSubmitting}>
            Save mapping
          </Button>
          {canReplay && (
            <Field inline label={`Then replay ${plural(source.unreadableCount, 'request')}`}>
              {(control) => (
                <Checkbox {...control} checked={replays} onCheckedChange={(on) => setReplays(on === true)} />
              )}
            </Field>
          )}
        </div>
      </Form>
    </FormProvider>
  );
}
