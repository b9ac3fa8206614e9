'use client';

import { FileCode } from 'lucide-react';
import { type ReactNode, useId, useRef, useState } from 'react';
import { applyConfigAction } from '@/app/(console)/settings/config-file/actions';
import type { ActionError } from '@/app/safe-action';
import { ConfirmDialog } from '@/components/common/confirm-dialog';
import { Section } from '@/components/common/section';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { Label } from '@/components/ui/label';
import { Textarea } from '@/components/ui/textarea';
import { countChanges, describeTotals } from '@/lib/config-file/describe';
import {
  type ApplyInput,
  type ApplyReport,
  FILE_TOO_LARGE,
  MOST_FILE_LENGTH,
} from '@/lib/config-file/schema';
import { decodeText } from '@/lib/platform/decode-text';
import { plural } from '@/lib/platform/text';
import { ApplyResult } from './apply-result';
import { ProblemList, selectLine } from './problem-list';
import { VariableFields } from './variable-fields';

type Draft = Required<Omit<ApplyInput, 'dryRun'>>;
/** `draft` is what it is about: once anything is edited, it is out of date. */
type Outcome = { report: ApplyReport; draft: Draft } | { error: ActionError };

const EXAMPLE = `version: 1
channels:
  - name: Ops chat
    kind: slack
    config:
      url: \${OPS_CHAT_URL}`;

/** The server says what is wrong with a file that cannot be parsed. */
async function variablesOf(file: string): Promise<string[]> {
  return import('@/lib/config-file/parse-yaml').then(({ variablesIn }) => variablesIn(file)).catch(() => []);
}

export function ApplyForm(): ReactNode {
  const pruneId = useId();
  const picker = useRef<HTMLInputElement>(null);
  const editor = useRef<HTMLTextAreaElement>(null);
  const [draft, setDraft] = useState<Draft>({ file: '', variables: {}, prune: false });
  const [names, setNames] = useState<string[]>([]);
  const [outcome, setOutcome] = useState<Outcome>();
  const action = useServerAction(applyConfigAction, { onError: (error) => setOutcome({ error }) });

  const run = async (given: Draft, dryRun: boolean): Promise<void> => {
    setNames(await variablesOf(given.file));
    const report = await action.run({ ...given, dryRun });
    if (report) setOutcome({ report, draft: given });
  };
  const choose = async (field: HTMLInputElement): Promise<void> => {
    const chosen = field.files?.[0];
    if (!chosen) return;
    // Twice the limit, for UTF-16.
    const bytes = chosen.size > 2 * MOST_FILE_LENGTH ? undefined : await chosen.arrayBuffer();
    // Emptied, so that the same file can be chosen again once it is corrected.
    field.value = '';
    if (!bytes) return setOutcome({ error: { message: FILE_TOO_LARGE, fieldErrors: [] } });
    const next = { ...draft, file: decodeText(new Uint8Array(bytes)) };
    setDraft(next);
    await run(next, true);
  };

  const report =
    outcome && 'report' in outcome && (outcome.draft === draft || !outcome.report.dryRun)
      ? outcome.report
      : undefined;
  const canApply = report?.dryRun && report.changes.length > 0;
  const { deleted } = countChanges(report?.changes ?? []);
  const apply = (): Promise<void> => run(draft, false);

  return (
    <Section
      title="Apply a file"
      description="You see what would change before anything does. Then all of it is applied, or none."
      action={
        <Button variant="outline" onClick={() => picker.current?.click()}>
          <FileCode />
          Choose a file
        </Button>
      }
    >
      <input
        ref={picker}
        hidden
        type="file"
        accept=".yaml,.yml,.json,.txt"
        aria-label="YAML file"
        onChange={(event) => void choose(event.target)}
      />
      <div className="grid items-start gap-x-6 gap-y-4 lg:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-3">
          <Textarea
            ref={editor}
            aria-label="Configuration"
            placeholder={EXAMPLE}
            wrap="off"
            spellCheck={false}
            autoCapitalize="none"
            className="field-sizing-fixed h-80 max-h-none font-mono text-xs/5 md:text-xs/5"
            value={draft.file}
            onChange={(event) => setDraft({ ...draft, file: event.target.value })}
          />
          <VariableFields
            names={names}
            values={draft.variables}
            onChange={(variables) => setDraft({ ...draft, variables })}
          />
          <div className="flex items-center gap-2">
            <Checkbox
              id={pruneId}
              checked={draft.prune}
              onCheckedChange={(checked) => setDraft({ ...draft, prune: checked === true })}
            />
            <Label htmlFor={pruneId}>Delete what the file leaves out, in the sections that it has</Label>
          </div>
          <div className="flex gap-2">
            <Button
              variant={canApply ? 'outline' : 'default'}
              disabled={!draft.file.trim()}
              pending={action.isPending && !canApply}
              onClick={() => void run(draft, true)}
            >
              Preview changes
            </Button>
            {canApply && deleted === 0 && (
              <Button pending={action.isPending} onClick={() => void apply()}>
                Apply
              </Button>
            )}
            {canApply && deleted > 0 && (
              <ConfirmDialog
                destructive
                title={`Apply, and delete ${plural(deleted, 'item')}?`}
                description="What is deleted cannot be brought back, and nor can its secrets."
                confirmLabel="Apply and delete"
                onConfirm={apply}
              >
                <Button>Apply</Button>
              </ConfirmDialog>
            )}
          </div>
        </div>
        <div className="flex min-w-0 flex-col gap-3">
          <p role="status" className="text-[13px] font-medium empty:sr-only">
            {report && describeTotals(report)}
          </p>
          {report && <ApplyResult report={report} />}
          {outcome && 'error' in outcome && (
            <ProblemList
              error={outcome.error}
              onLine={(line) => editor.current && selectLine(editor.current, line)}
            />
          )}
          {!report && !(outcome && 'error' in outcome) && (
            <p className="rounded-lg border border-dashed px-4 py-10 text-center text-[13px] text-muted-foreground">
              Paste or choose a file, then preview it to see its changes here.
            </p>
          )}
        </div>
      </div>
    </Section>
  );
}
