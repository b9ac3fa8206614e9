import type { Result, Session } from '@/lib/data-sources/dialects/types';
import { Progress } from '@/lib/data-sources/script/progress';
import { runScript } from '@/lib/data-sources/script/run';
import { isScriptError } from '@/lib/data-sources/script/script-error';
import { variablesOf } from '@/lib/data-sources/script/substitute';
import { syntaxOf } from '@/lib/data-sources/script/syntax';
import { SECOND } from '@/lib/platform/clock';
import type { JsonObject } from '@/lib/platform/json';
import { oneLine, plural, shorten } from '@/lib/platform/text';
import { SECRET_MASK } from '../../schema';
import { discardFiles, MOST_FILE_BYTES } from '../files';
import { keepSecrets, lookupFor, type SystemVariables } from '../sql/lookup';
import { type REQUEST_VARIABLES, systemName } from '../sql/names';
import { noteChange, refuseRepeat } from '../sql/once';
import { firstValue, MOST_OUTPUT_ROWS, rowsOutput } from '../sql/rows';
import { onDataSource } from '../sql/session';
import { type StepContext, StepError, type StepResult, type StepRunner } from '../step';
import type { ShownRequest, SqlHttpConfig } from './definition';
import { encodeRequest, urlOf } from './encode';
import { parseRequest, type WrittenRequest } from './parse';
import { type Reply, replyVariables, takeReply } from './reply';

const REQUEST_COLUMN = '_http_request_';
const REQUESTS_SHOWN = 20;

function requestVariables(step: StepContext): SystemVariables<typeof REQUEST_VARIABLES> {
  return {
    '@@HTTPCommandInstId': () => step.executionId,
    '@@GetGlobalVarForHTTPCmd()'(name) {
      // PostgreSQL puts the name of a `_secret_…_` column in lower case.
      const secret = step.secret(name) ?? step.secret(name.toLowerCase());
      // A dry run has fetched no token.
      if (secret === undefined && step.dryRun) return SECRET_MASK;
      if (secret === undefined) throw new StepError(`There is no secret “${name}”.`, { permanent: true });
      return secret;
    },
  };
}

function hasRequestColumn(result: Result | undefined): boolean {
  return result?.columns.some(({ name }) => name.toLowerCase() === REQUEST_COLUMN) ?? false;
}

/** No row, or a NULL, asks for nothing. */
function requestIn(result: Result | undefined): WrittenRequest | undefined {
  const text = firstValue(result, REQUEST_COLUMN);
  return text?.trim() ? parseRequest(text, firstValue(result, '_body_') ?? undefined) : undefined;
}

function proxyOf({ proxy }: SqlHttpConfig, step: StepContext): string | undefined {
  const url = step.render(proxy).trim();
  if (!url || /^https?:$/.test(URL.parse(url)?.protocol ?? '')) return url || undefined;
  throw new StepError('The proxy must be an http:// or https:// address.', { permanent: true });
}

/** One attempt at the step. Its scripts share a session, and so their temporary tables. */
class Exchange {
  private readonly requests: ShownRequest[] = [];
  private readonly warnings = new Set<string>();
  private rounds = 0;
  private fileId: string | null = null;

  constructor(
    private readonly config: SqlHttpConfig,
    private readonly step: StepContext,
  ) {}

  /** A row that describes a request is left out, as it may hold a secret in a form that no mask finds. */
  output(result?: Result): JsonObject {
    const { rounds, requests, fileId } = this;
    const rows = rowsOutput(hasRequestColumn(result) ? undefined : result);
    return {
      rounds,
      status: requests.at(-1)?.status ?? null,
      fileId,
      requests,
      ...rows,
      warnings: [...this.warnings],
    };
  }

  private async script(session: Session, sql: string, reply?: Reply): Promise<Result | undefined> {
    const { step } = this;
    const [progress, name] = [new Progress(session), reply ? 'Reply script' : 'Request script'];
    const result = await runScript(session, sql, {
      lookup: lookupFor(step, { ...requestVariables(step), ...(reply && replyVariables(reply)) }),
      rehearse: step.dryRun,
      maxRows: MOST_OUTPUT_ROWS,
      beforeStatement: (purpose) => (progress.commits(purpose) ? noteChange(step) : undefined),
      onStatement(statement) {
        progress.follow(statement);
        return keepSecrets(step, statement);
      },
    }).catch((error: unknown) => {
      if (isScriptError(error) && error.fault !== 'raised') error.message = `${name}. ${error.message}`;
      throw error;
    });
    for (const warning of progress.warnings) this.warnings.add(`${name}. ${warning}`);
    if (hasRequestColumn(result) && (result?.rowCount ?? 0) > 1)
      this.warnings.add(`A script gave several ${REQUEST_COLUMN} rows. Only the first is a request.`);
    return result;
  }

  private note(written: WrittenRequest): ShownRequest {
    const url = this.step.mask(urlOf(written)).replace(/^(https?:\/\/)[^/?]*@/i, '$1****@');
    const shown = { method: written.method, url: shorten(url, 1000), status: null };
    if (this.requests.push(shown) > REQUESTS_SHOWN) this.requests.shift();
    return shown;
  }

  private async send(written: WrittenRequest): Promise<Reply> {
    const { config, step } = this;
    if (this.rounds === config.maxRounds) {
      const message = `The reply script asks for more after ${plural(this.rounds, 'request')}, which is this step’s limit.`;
      throw new StepError(message, { permanent: true });
    }
    const request = await encodeRequest(step, written);
    if (written.method === 'POST') await noteChange(step);
    step.signal.throwIfAborted();
    const shown = this.note(written);
    this.rounds += 1;
    const answer = await step.network.http({
      ...request,
      proxy: proxyOf(config, step),
      timeoutMs: config.requestTimeoutSeconds * SECOND,
      maxReplyBytes: MOST_FILE_BYTES,
      keepBytes: true,
    });
    shown.status = answer.status;
    const reply = await takeReply(step, request.url, answer);
    if (reply.isFile) this.fileId = reply.body;
    return reply;
  }

  /** A script that never looks at the status would take an error for the last page. */
  private refuseFailure({ status, body, isFile }: Reply, { url }: WrittenRequest): void {
    if (status >= 200 && status < 300) return;
    const said = isFile ? '' : shorten(oneLine(this.step.mask(body)), 300);
    throw new StepError(`${new URL(url).host} answered ${status}. ${said}`.trim());
  }

  async run(session: Session): Promise<JsonObject> {
    const { sql, replySql } = this.config;
    const named = variablesOf(replySql, syntaxOf(await session.lexical()));
    const judgesStatus = named.some((name) => systemName(name).key === '@@httpresponsecode');
    let result = await this.script(session, sql);
    if (!hasRequestColumn(result))
      throw new StepError(`The request script’s last query has no column ${REQUEST_COLUMN}.`, {
        permanent: true,
      });

    for (let request; (request = requestIn(result));) {
      if (this.step.dryRun) {
        this.note(request);
        break;
      }
      const reply = await this.send(request);
      if (!judgesStatus) this.refuseFailure(reply, request);
      result = replySql ? await this.script(session, replySql, reply) : undefined;
    }
    return this.output(result);
  }
}

async function run(config: SqlHttpConfig, step: StepContext): Promise<StepResult> {
  refuseRepeat(step);
  await discardFiles(step);
  const exchange = new Exchange(config, step);
  return onDataSource(
    step,
    config.dataSourceId,
    () => exchange.output(),
    (session) => exchange.run(session),
  );
}

export const runner: StepRunner<SqlHttpConfig> = { run, dryRun: run };
