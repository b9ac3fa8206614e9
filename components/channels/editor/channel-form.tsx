'use client';

import { Send } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { FormProvider, useForm, type UseFormReturn, useFormState, useWatch } from 'react-hook-form';
import { testChannelAction, testDraftAction } from '@/app/(console)/channels/actions';
import type { ActionError } from '@/app/safe-action';
import { useHasRole } from '@/components/common/actor';
import { Form } from '@/components/common/form';
import { FieldMessage } from '@/components/common/form-field';
import { SaveBar } from '@/components/common/save-bar';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { ChannelView, KindView, SendResult } from '@/lib/channels/schema';
import { TestResult } from '../status/test-result';
import { CardPart } from './card-part';
import { type ChannelValues, type EditedChannel, toChannelValues, toEditedChannel } from './channel-values';
import { DestinationPart } from './destination-part';
import { PreviewPanel } from './preview-panel';
import { RoutingPart } from './routing-part';
import { revealErrors, showErrors } from './show-errors';
import { useLeaveWarning } from '@/components/common/use-leave-warning';

export function useChannelForm(kind: KindView, channel: EditedChannel): UseFormReturn<ChannelValues> {
  // The server does the checking. This mode only clears a field's error once the field is changed.
  return useForm({ mode: 'onChange', defaultValues: toChannelValues(kind.fields, channel) });
}

interface ChannelFormProps {
  form: UseFormReturn<ChannelValues>;
  kind: KindView;
  /** Absent while the channel is new. */
  channel?: ChannelView;
  /** A refusal goes to `showErrors`. */
  onSave(edited: EditedChannel): Promise<unknown>;
  kindField?: ReactNode;
}

export function ChannelForm({ form, kind, channel, onSave, kindField }: ChannelFormProps): ReactNode {
  const canEdit = useHasRole('admin');
  const { errors, isDirty, isSubmitting } = useFormState({ control: form.control });
  const root = useRef<HTMLDivElement>(null);
  const [result, setResult] = useState<SendResult>();
  const [answers, setAnswers] = useState(0);
  const testing = {
    invalidates: ['channels'],
    onSuccess: setResult,
    onError: (error: ActionError) => showErrors(form, error),
  };
  const testSaved = useServerAction(testChannelAction, testing);
  const testDraft = useServerAction(testDraftAction, testing);
  useLeaveWarning(isDirty);
  // A test says nothing about settings that have changed since.
  const settings = JSON.stringify([kind.id, useWatch({ control: form.control, name: 'config' })]);
  const [tested, setTested] = useState(settings);
  useEffect(() => {
    if (answers > 0 && root.current) revealErrors(root.current);
  }, [answers]);

  const edited = (): EditedChannel => toEditedChannel(kind.fields, form.getValues());
  const attempt = async (action: () => Promise<unknown>): Promise<void> => {
    setResult(undefined);
    setTested(settings);
    form.clearErrors();
    await action();
    setAnswers((count) => count + 1);
  };
  const test = (): Promise<unknown> => {
    if (channel && !isDirty) return testSaved.run({ id: channel.id });
    const { name, config, card } = edited();
    return testDraft.run({ channelId: channel?.id, kind: kind.id, name, config, card });
  };

  return (
    <FormProvider {...form}>
      <div className="grid items-start gap-6 lg:grid-cols-2">
        <div ref={root} className="min-w-0">
          <Form form={form} onSubmit={() => attempt(() => onSave(edited()))}>
            <fieldset disabled={!canEdit} className="flex min-w-0 flex-col gap-4 **:scroll-my-20">
              <DestinationPart kind={kind} channel={channel}>
                {kindField}
              </DestinationPart>
              <RoutingPart channelId={channel?.id} />
              <CardPart />
            </fieldset>
            {canEdit && (
              <SaveBar
                unsaved={channel && isDirty}
                notice={
                  <>
                    <FieldMessage>{errors.root?.server?.message}</FieldMessage>
                    {result && tested === settings && (
                      <TestResult result={result} onDismiss={() => setResult(undefined)} />
                    )}
                  </>
                }
              >
                <Button type="submit" pending={isSubmitting} disabled={channel && !isDirty}>
                  {channel ? 'Save changes' : 'Add channel'}
                </Button>
                <Button
                  variant="outline"
                  pending={testSaved.isPending || testDraft.isPending}
                  onClick={() => void attempt(test)}
                >
                  <Send />
                  Send test
                </Button>
              </SaveBar>
            )}
          </Form>
        </div>
        <div className="min-w-0 lg:sticky lg:top-6">
          <PreviewPanel kind={kind} channelId={channel?.id} />
        </div>
      </div>
    </FormProvider>
  );
}
