export interface Check {
  name: 'node' | 'settings' | 'data-folder' | 'key' | 'database' | 'server' | 'worker' | 'readiness';
  status: 'ok' | 'warning' | 'failed' | 'skipped';
  detail: string;
  fix?: string;
}

export function check(name: Check['name'], status: Check['status'], detail: string, fix?: string): Check {
  return { name, status, detail, fix };
}

/** A `StartupError` gives its cause, a colon, and what to do. */
export function failedWith(name: Check['name'], { message }: Error, otherwise: string): Check {
  const [, cause, first, rest] = /^(.*): (\w)(.*)$/s.exec(message) ?? [];
  return first
    ? check(name, 'failed', `${cause}.`, first.toUpperCase() + rest)
    : check(name, 'failed', message, otherwise);
}
