import type { Session } from '../dialects/types';
import type { Purpose } from './verbs';

/** What MySQL commits by itself, with all that came before. */
const COMMITS_IN_MYSQL = /^(CREATE|ALTER|DROP|RENAME|TRUNCATE|GRANT|REVOKE)$/;

/** Follows a script's statements, to tell which of their changes were committed. */
export class Progress {
  committed = false;
  /** The line of the first change that no `COMMIT` has followed. */
  private uncommittedLine?: number;
  private begun = false;

  constructor(private readonly session: Pick<Session, 'dataSource' | 'dialect'>) {}

  follow({ verb, control, writes, temporary, line }: Purpose & { line: number }): void {
    const { dataSource, dialect } = this.session;
    if (control) this.begun = control === 'begin';
    const commits =
      control === 'commit' ||
      (dataSource.autoCommit && !this.begun && !control) ||
      (dialect.id === 'mysql' && COMMITS_IN_MYSQL.test(verb) && !temporary);
    this.committed ||= commits;
    if (commits || control === 'rollback') this.uncommittedLine = undefined;
    else if (writes && !temporary) this.uncommittedLine ??= line;
  }

  get warnings(): string[] {
    const { uncommittedLine: line } = this;
    return line ? [`No COMMIT follows the change on line ${line}, so a run rolls it back.`] : [];
  }
}
