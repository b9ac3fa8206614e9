import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import { parseInput } from '@/lib/platform/errors';
import { countChanges } from './describe';
import { changesBetween } from './diff';
import { inOneTransaction } from './one-transaction';
import { plan } from './plan';
import { readFile } from './read-file';
import { Reconciler, refuseIfTooMany } from './reconcile';
import { applyInputSchema, type ApplyReport } from './schema';
import { takeSnapshot } from './snapshot';

/** All or nothing. A dry run does the same work and takes it back, so it refuses whatever applying would. */
export async function applyConfig(outer: Context, input: unknown): Promise<ApplyReport> {
  authorise(outer, 'admin');
  const { file: text, variables, dryRun, prune } = parseInput(applyInputSchema, input);
  const file = readFile(text, variables);

  return inOneTransaction(outer, dryRun ? 'try' : 'commit', async (context) => {
    const before = await takeSnapshot(context);
    const { plans, keptVariables } = plan(file, before, context.clock.now());
    const items = plans.flatMap((each) => each.items);
    const storedCount = items.filter(({ id }) => id).length;
    refuseIfTooMany(
      items.length - storedCount + (prune ? plans.flatMap(({ leftOut }) => leftOut).length : 0),
    );

    const reconciler = new Reconciler(context, file, before, plans, prune);
    await reconciler.run();
    const itemChanges = changesBetween(before, await takeSnapshot(context));
    const changes = [...itemChanges, ...reconciler.reorderings];
    if (changes.length > 0)
      await writeAudit(context.sql, context, { action: 'config.applied', after: countChanges(changes) });
    return {
      dryRun,
      changes,
      unchangedCount: storedCount - countChanges(itemChanges).updated,
      keptVariables,
      notes: [...reconciler.notes],
      issued: dryRun ? [] : reconciler.issued,
    };
  });
}
