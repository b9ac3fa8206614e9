export const EXPOSITION_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

export interface Sample {
  /** Added to the family's name, as a histogram's `_bucket` is. */
  suffix?: string;
  labels?: Record<string, string | number>;
  value: number;
}

export interface Family {
  name: string;
  type: 'counter' | 'gauge' | 'histogram';
  help: string;
  samples: Sample[];
}

function quote(value: string | number): string {
  return value === Infinity
    ? '"+Inf"'
    : `"${String(value).replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

function linesOf({ name, type, help, samples }: Family): string[] {
  const lines = samples.map(({ suffix = '', labels = {}, value }) => {
    const pairs = Object.entries(labels).map(([label, text]) => `${label}=${quote(text)}`);
    return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''} ${value}`;
  });
  return lines.length > 0 ? [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...lines] : [];
}

/** Prometheus's text format. A client library would want to own the counts, which are in the database. */
export function expose(families: Family[]): string {
  return `${families.flatMap(linesOf).join('\n')}\n`;
}
