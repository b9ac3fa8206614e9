import type { Step } from '@/lib/workflows/schema';
import type { Linked } from '../graph/layout';

export function unusedId(type: string, steps: Linked[]): string {
  const stem = type.replaceAll('-', '_');
  let id = stem;
  for (let count = 2; steps.some((step) => step.id === id); count++) id = `${stem}_${count}`;
  return id;
}

/** What ran after a removed step now runs after whatever that ran after. */
export function bridged({ id, dependsOn }: Linked, removed: Linked): string[] {
  const ids = dependsOn.flatMap((other) => (other === removed.id ? removed.dependsOn : [other]));
  return [...new Set(ids)].filter((other) => other !== id);
}

type Mentions = Pick<Step, 'dependsOn' | 'when' | 'config'>;

/** Follows another step's change of id, in dependencies, the condition and templates. */
export function withRenamed({ dependsOn, when, config }: Mentions, from: string, to: string): Mentions {
  const inCode = (code: string): string =>
    code.replace(/(?<![\w.-])steps\.([\w-]+)/g, (whole, id) => (id === from ? `steps.${to}` : whole));
  const inTemplates = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/\{\{.*?\}\}|\{%.*?%\}/gs, inCode) : value;
  return {
    dependsOn: dependsOn.map((id) => (id === from ? to : id)),
    when: inCode(when),
    config: JSON.parse(JSON.stringify(config), inTemplates) as Step['config'],
  };
}
