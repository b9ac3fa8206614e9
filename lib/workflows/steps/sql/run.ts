import type { Result } from '@/lib/data-sources/dialects/types';
import { Progress } from '@/lib/data-sources/script/progress';
import { runScript } from '@/lib/data-sources/script/run';
import type { JsonObject } from '@/lib/platform/json';
import type { StepContext, StepResult, StepRunner } from '../step';
import type { SqlConfig } from './definition';
import { keepSecrets, lookupFor } from './lookup';
import { noteChange, refuseRepeat } from './once';
import { MOST_OUTPUT_ROWS, rowsOutput } from './rows';
import { onDataSource } from './session';

async function run({ dataSourceId, sql }: SqlConfig, step: StepContext): Promise<StepResult> {
  refuseRepeat(step);
  const statements: JsonObject[] = [];
  let progress: Progress | undefined;
  const output = (result?: Result): JsonObject => ({
    ...rowsOutput(result),
    statements,
    committed: !step.dryRun && (progress?.committed ?? false),
    warnings: [],
  });
  return onDataSource(step, dataSourceId, output, async (session) => {
    progress = new Progress(session);
    const result = await runScript(session, sql, {
      lookup: lookupFor(step),
      rehearse: step.dryRun,
      maxRows: MOST_OUTPUT_ROWS,
      beforeStatement: (purpose) => (progress?.commits(purpose) ? noteChange(step) : undefined),
      onStatement(statement) {
        const { line, verb, rowCount } = statement;
        progress?.follow(statement);
        statements.push({ line, verb, rowCount });
        return keepSecrets(step, statement);
      },
    });
    return { ...output(result), warnings: progress.warnings };
  });
}

export const runner: StepRunner<SqlConfig> = { run, dryRun: run };
