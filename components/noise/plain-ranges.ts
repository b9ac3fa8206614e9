import type { FieldValues, UseFormReturn } from 'react-hook-form';

/** For `useServerAction`. The server gives a limit in seconds, while the field's help gives it in words. */
export function withPlainRanges<Values extends FieldValues>({
  control,
  setError,
}: UseFormReturn<Values>): Pick<UseFormReturn<Values>, 'control' | 'setError'> {
  return {
    control,
    setError(name, error, options) {
      const message = error.message?.replace(/^(Too (?:big|small)): expected number.*/, '$1');
      setError(name, { type: error.type, message }, options);
    },
  };
}
