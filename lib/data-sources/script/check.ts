import { isScriptError } from './script-error';
import { splitScript } from './split';
import { variablesOf } from './substitute';
import { MYSQL, POSTGRES, type Syntax } from './syntax';
import { purposeOf } from './verbs';

interface Rules {
  /** What is wrong with a variable's name, if anything. */
  variableFault(name: string): string | undefined;
  /** Why the script may not commit, if it may not. */
  commitFault?: string;
}

function faultIn(script: string, syntax: Syntax, { variableFault, commitFault }: Rules): string | undefined {
  try {
    const statements = splitScript(script, syntax);
    if (statements.length === 0) return 'Holds no statement';
    if (commitFault && statements.some(({ text }) => purposeOf(text, syntax).control === 'commit'))
      return commitFault;
    return variablesOf(script, syntax).map(variableFault).find(Boolean);
  } catch (error) {
    if (isScriptError(error)) return error.message;
    throw error;
  }
}

/** What is wrong with a script whichever server reads it. The rest shows when it runs. */
export function scriptFault(script: string, rules: Rules): string | undefined {
  const faults = [POSTGRES, MYSQL].map((syntax) => faultIn(script, syntax, rules));
  return faults.every(Boolean) ? faults[0] : undefined;
}
