/** An escaped opening, a whole placeholder, or the start of one that is malformed. */
const PLACEHOLDER = /\$\$\{|\$\{([A-Za-z_]\w*)\}|\$\{(?=\s*[A-Za-z_])/g;

export type Variables = Record<string, string | undefined>;

export interface Filled {
  /** A placeholder with no value stays as it was written. */
  text: string;
  unset: string[];
  malformed: boolean;
}

/** Values are never read again for placeholders. A blank one is unset, as CI systems give for a missing secret. */
export function fillPlaceholders(source: string, variables: Variables): Filled {
  const unset: string[] = [];
  let malformed = false;
  const text = source.replace(PLACEHOLDER, (found, name: string | undefined) => {
    if (found === '$${') return '${';
    const value = name && Object.hasOwn(variables, name) ? variables[name] : undefined;
    if (value?.trim()) return value;
    if (name) unset.push(name);
    else malformed = true;
    return found;
  });
  return { text, unset, malformed };
}

export function escapePlaceholders(text: string): string {
  return text.replaceAll('${', () => '$${');
}

export function placeholderFor(name: string): string {
  return `\${${name}}`;
}
