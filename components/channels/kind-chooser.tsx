'use client';

import { ArrowRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { readPastedUrlAction } from '@/app/(console)/channels/actions';
import { Field } from '@/components/common/form-field';
import { Section } from '@/components/common/section';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Input } from '@/components/ui/input';
import type { KindView } from '@/lib/channels/schema';
import { KindIcon } from './kind-icon';
import { Notes } from './notes';
import { useLiveAnswer } from '@/components/common/use-live-answer';

const GROUP_TITLES: Record<KindView['group'], string> = {
  chat: 'Chat',
  email: 'Email',
  phone: 'Phone',
  other: 'Other',
};

interface KindChooserProps {
  kinds: KindView[];
  /** `config` holds what was pasted, if anything. */
  onChoose(kind: KindView, config: Record<string, unknown>): void;
}

export function KindChooser({ kinds, onChoose }: KindChooserProps): ReactNode {
  const [typed, setTyped] = useState('');
  const url = typed.trim();
  const { data, error, isStale } = useLiveAnswer('pasted-url', readPastedUrlAction, url || null);
  const inferred = kinds.find(({ id }) => id === data?.kind);
  const choose = (kind: KindView): void => onChoose(kind, { url, ...(kind === inferred && data?.settings) });
  // Enter straight after a paste comes before the server has read the URL.
  const entered = useRef<string>(undefined);
  const isReady = inferred && !isStale;
  const hasNotes = Boolean(data?.problems.length || data?.advice.length);
  useEffect(() => {
    if (!isReady || entered.current !== url || hasNotes) return;
    entered.current = undefined;
    choose(inferred);
  });
  return (
    <>
      <Card className="px-4">
        <form
          className="flex flex-col gap-3"
          onSubmit={(event) => {
            event.preventDefault();
            if (inferred) choose(inferred);
          }}
        >
          <Field
            label="Paste a webhook URL"
            help="Tocsin works out which service it belongs to. Or choose a kind below."
            error={error?.message}
          >
            {(control) => (
              <div className="flex gap-2 max-sm:flex-col">
                <Input
                  {...control}
                  autoFocus
                  inputMode="url"
                  autoComplete="off"
                  autoCapitalize="none"
                  spellCheck={false}
                  placeholder="https://hooks.slack.com/services/…"
                  value={typed}
                  onChange={({ target }) => setTyped(target.value)}
                  onKeyDown={({ key }) => {
                    if (key === 'Enter' && !isReady) entered.current = url;
                  }}
                />
                <Button type="submit" disabled={!isReady}>
                  {inferred ? `Continue with ${inferred.label}` : 'Continue'}
                  <ArrowRight />
                </Button>
              </div>
            )}
          </Field>
          <Notes tone="critical" notes={data?.problems} />
          <Notes tone="warning" notes={data?.advice} />
        </form>
      </Card>
      {Object.entries(GROUP_TITLES).map(([group, title]) => (
        <Section key={group} title={title}>
          <div className="grid gap-2 sm:grid-cols-2 xl:grid-cols-3">
            {kinds
              .filter((kind) => kind.group === group)
              .map((kind) => (
                <button
                  key={kind.id}
                  type="button"
                  className="flex items-start gap-3 rounded-lg border bg-card p-3 text-left hover:bg-muted"
                  onClick={() => choose(kind)}
                >
                  <KindIcon
                    format={kind.previewFormat}
                    className="size-8 shrink-0 rounded-md border bg-muted p-1.75"
                  />
                  <span>
                    <span className="block font-medium">{kind.label}</span>
                    <span className="block text-xs text-muted-foreground">{kind.description}</span>
                  </span>
                </button>
              ))}
          </div>
        </Section>
      ))}
    </>
  );
}
