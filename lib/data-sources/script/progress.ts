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

  /** Whether this statement, coming next, would commit. */
  commits({ verb, control, temporary }: Purpose): boolean {
    const { dataSource, dialect } = this.session;
    return (
      control === 'commit' ||
      (dataSource.autoCommit && !this.begun && !control) ||
      (dialect.id === 'mysql' && COMMITS_IN_MYSQL.test(verb) && !temporary)
    );
  }

  follow(statement: Purpose & { line: number }): void {
    const { control, writes, temporary, line } = statement;
    const commits = this.commits(statement);
    if (control) this.begun = control === 'begin';
    this.committed ||= commits;
    if (commits || control === 'rollback') this.uncommittedLine = undefined;
    else if (writes && !temporary) this.uncommittedLine ??= line;
  }

  get warnings(): string[] {
    const { uncommittedLine: line } = this;
    return line ? [`No COMMIT follows the change on line ${line}, so a run rolls it back.`] : [];
  }
}
