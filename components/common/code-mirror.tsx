'use client';

import { MySQL, PostgreSQL, sql } from '@codemirror/lang-sql';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import Editor, { type BasicSetupOptions, EditorView, type ReactCodeMirrorRef } from '@uiw/react-codemirror';
import { type ReactNode, useCallback, useEffect, useImperativeHandle, useMemo, useRef } from 'react';
import type { CodeEditorProps } from './code-editor';

const LANGUAGES = {
  yaml,
  sql: () => sql({ dialect: PostgreSQL }),
  mysql: () => sql({ dialect: MySQL }),
};

// The colours are the console's own, which read as text in both themes.
const LOOK = [
  EditorView.lineWrapping,
  EditorView.theme({
    '&': { height: '100%', maxHeight: '70dvh' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--font-geist-mono), ui-monospace, monospace', lineHeight: '1.25rem' },
    '.cm-content': { padding: '0.5rem 0', caretColor: 'var(--foreground)' },
    '.cm-gutters': { background: 'var(--muted)', color: 'var(--muted-foreground)', border: 'none' },
    '.cm-lineNumbers .cm-gutterElement': { minWidth: '2rem', padding: '0 0.5rem' },
    '.cm-placeholder': { color: 'var(--muted-foreground)' },
    '&.cm-focused .cm-matchingBracket': { background: 'var(--accent)' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.keyword, tags.propertyName, tags.typeName], color: 'var(--info)' },
      { tag: tags.string, color: 'var(--success)' },
      { tag: [tags.number, tags.bool, tags.null, tags.special(tags.name)], color: 'var(--warning)' },
      { tag: tags.comment, color: 'var(--muted-foreground)', fontStyle: 'italic' },
    ]),
  ),
];

const SETUP: BasicSetupOptions = {
  autocompletion: false,
  closeBrackets: false,
  drawSelection: false,
  allowMultipleSelections: false,
  foldGutter: false,
  highlightActiveLine: false,
  highlightActiveLineGutter: false,
  highlightSelectionMatches: false,
  searchKeymap: false,
  syntaxHighlighting: false,
};

function selectLine(view: EditorView, line: number): void {
  const { from, to } = view.state.doc.line(Math.min(line, view.state.doc.lines));
  view.dispatch({
    selection: { anchor: from, head: to },
    effects: EditorView.scrollIntoView(from, { y: 'center' }),
  });
  view.focus();
}

/** Loaded on demand by `CodeEditor`. Tab is left to the browser, so the keyboard can always leave. */
export function CodeMirror({
  language,
  label,
  value,
  onChange,
  onBlur,
  readOnly,
  placeholder,
  id,
  'aria-invalid': invalid = false,
  'aria-describedby': describedBy,
  handle,
}: Omit<CodeEditorProps, 'ref'> & { handle: CodeEditorProps['ref'] }): ReactNode {
  const editor = useRef<ReactCodeMirrorRef>(null);
  useImperativeHandle(
    handle,
    () => ({
      focus: () => editor.current?.view?.focus(),
      selectLine: (line) => editor.current?.view && selectLine(editor.current.view, line),
      insert(text) {
        const view = editor.current?.view;
        view?.dispatch(view.state.replaceSelection(text));
        view?.focus();
      },
    }),
    [],
  );

  // A new callback would make CodeMirror configure itself anew on every key.
  const latest = useRef(onChange);
  useEffect(() => {
    latest.current = onChange;
  });
  const change = useCallback((text: string) => latest.current?.(text), []);

  const extensions = useMemo(
    () => [
      LOOK,
      LANGUAGES[language](),
      EditorView.contentAttributes.of({
        'aria-label': label,
        'aria-invalid': String(invalid),
        tabindex: '0',
        ...(id && { id }),
        ...(describedBy && { 'aria-describedby': describedBy }),
      }),
    ],
    [language, label, invalid, id, describedBy],
  );

  return (
    <Editor
      ref={editor}
      theme="none"
      basicSetup={SETUP}
      indentWithTab={false}
      extensions={extensions}
      value={value}
      placeholder={placeholder}
      readOnly={readOnly}
      onChange={change}
      onBlur={onBlur}
    />
  );
}
