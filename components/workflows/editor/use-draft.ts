import { type RefObject, useEffect, useRef, useState } from 'react';
import { type FieldPath, get, useForm, type UseFormReturn } from 'react-hook-form';
import type { ActionError } from '@/app/safe-action';
import { type FieldError, isAppError, messageOf } from '@/lib/platform/errors';
import { unfold } from '../reveal';
import { fetchNames } from '../yaml/fetch-names';
import type { Draft } from './draft';
import { placeErrors } from './place-errors';
import { toDraft, toValues, type WorkflowValues } from './values';

export type View = 'forms' | 'yaml';

export interface DraftEditing {
  form: UseFormReturn<WorkflowValues>;
  view: View;
  text: string;
  /** Whether the text has been typed in since the forms last agreed with it. */
  isTextChanged: boolean;
  /** Those that no field shows. */
  problems: FieldError[];
  setText(text: string): void;
  /** Stays where it is, and says why, if the other view could not hold all that is in this one. */
  switchTo(view: View): Promise<void>;
  /** What the present view holds, or nothing once its problems are shown. */
  read(): Promise<Draft | undefined>;
  refuse(error: ActionError): void;
}

const MARKED: FieldError = { field: '', message: 'Correct the fields that are marked.' };

function problemsOf(error: unknown): FieldError[] {
  return isAppError(error) && error.fieldErrors.length > 0
    ? error.fieldErrors
    : [{ field: '', message: messageOf(error) }];
}

function showFirstMarked(frame: HTMLElement | null): void {
  const marked = [...(frame?.querySelectorAll<HTMLElement>('[aria-invalid=true], p[role=alert]') ?? [])];
  marked.forEach(unfold);
  marked[0]?.scrollIntoView({ block: 'center' });
  marked[0]?.focus({ preventScroll: true });
}

/** One draft behind two views. `frame` holds the forms. */
export function useDraft(initial: Draft, frame: RefObject<HTMLElement | null>): DraftEditing {
  const [defaultValues] = useState(() => toValues(initial));
  const form = useForm({ defaultValues });
  const [view, setView] = useState<View>('forms');
  const [text, setText] = useState('');
  const [agreed, setAgreed] = useState({ text: '', draft: '' });
  const [problems, setProblems] = useState<FieldError[]>([]);
  const withLine = useRef((error: FieldError) => error);

  useEffect(() => {
    if (!problems.includes(MARKED)) return;
    // The fields draw their errors in a render of their own.
    const timer = setTimeout(() => showFirstMarked(frame.current));
    return () => clearTimeout(timer);
  }, [problems, frame]);

  // An error goes as soon as its field is edited, and the notice goes with the last of them.
  useEffect(
    () =>
      form.subscribe({
        formState: { values: true },
        callback({ name, type }) {
          if (type !== 'change' || !name || !get(form.control._formState.errors, name)) return;
          form.clearErrors(name as FieldPath<WorkflowValues>);
          if (Object.keys(form.control._formState.errors).length === 0)
            setProblems((shown) => shown.filter((problem) => problem !== MARKED));
        },
      }),
    [form],
  );

  async function readView(): Promise<Draft | undefined> {
    if (view === 'yaml') {
      const { readYaml } = await import('../yaml/read-yaml');
      const read = await readYaml(text, toDraft(form.getValues()).secrets, fetchNames);
      withLine.current = read.withLine;
      return read.draft;
    }
    form.clearErrors();
    if (await form.trigger()) return toDraft(form.getValues());
    setProblems([MARKED]);
    return undefined;
  }

  function read(): Promise<Draft | undefined> {
    setProblems([]);
    return readView().catch((error: unknown) => void setProblems(problemsOf(error)));
  }

  async function enter(next: View, draft: Draft): Promise<void> {
    let shown = text;
    if (next === 'forms') {
      if (text !== agreed.text) form.reset(toValues(draft));
    } else if (JSON.stringify(draft) !== agreed.draft) {
      const { writeYaml } = await import('../yaml/write-yaml');
      setText((shown = await writeYaml(draft, text, fetchNames)));
    }
    setAgreed({ text: shown, draft: JSON.stringify(toDraft(form.getValues())) });
    setView(next);
  }

  return {
    form,
    view,
    text,
    isTextChanged: text !== agreed.text,
    problems,
    setText,
    read,
    async switchTo(next) {
      const draft = next !== view && (await read());
      if (draft) await enter(next, draft).catch((error: unknown) => setProblems(problemsOf(error)));
    },
    refuse({ message, fieldErrors }) {
      if (fieldErrors.length === 0) return setProblems([{ field: '', message }]);
      if (view === 'yaml') return setProblems(fieldErrors.map(withLine.current));
      const unplaced = placeErrors(form, fieldErrors);
      setProblems(unplaced.length < fieldErrors.length ? [MARKED, ...unplaced] : unplaced);
    },
  };
}
