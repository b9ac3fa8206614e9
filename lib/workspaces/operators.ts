import { authoriseOperator, type Context } from '@/lib/access/context';
import { revokeLinksFrom } from '@/lib/access/issued-links';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { changeInstallation } from './change-installation';
import { operatorInputSchema, type OperatorView } from './schema';

function toView({ id, name, email }: OperatorView): OperatorView {
  return { id, name, email };
}

export async function listOperators(context: Context, input: unknown): Promise<Page<OperatorView>> {
  authoriseOperator(context);
  const query = parseInput(pageQuerySchema, input);
  return toPage(await context.db.user.findMany(newestFirst(query, { operator: true })), query, toView);
}

export async function addOperator(context: Context, input: unknown): Promise<OperatorView> {
  authoriseOperator(context);
  const { email } = parseInput(operatorInputSchema, input);
  return changeInstallation(context, 'operators', async ({ user, passwordReset }) => {
    const target = await user.findUnique({ where: { email } });
    if (!target)
      throw invalid({ field: 'email', message: 'Nobody signs in with this address. Invite them first' });
    if (target.operator) return { result: toView(target) };
    await user.update({ where: { id: target.id }, data: { operator: true } });
    // A workspace's admins may hold these.
    await passwordReset.deleteMany({ where: { userId: target.id, workspaceId: { not: null } } });
    return { result: toView(target), audit: { action: 'operator.added', target, after: { email } } };
  });
}

/** They keep their account and their own workspaces. */
export async function removeOperator(context: Context, id: string): Promise<void> {
  authoriseOperator(context);
  await changeInstallation(context, 'operators', async (transaction) => {
    const { user } = transaction;
    const target = isId(id) && (await user.findFirst({ where: { id, operator: true } }));
    if (!target) throw new AppError('not-found', 'There is no such operator.');
    if ((await user.count({ where: { operator: true } })) === 1)
      throw new AppError('conflict', 'The last operator cannot be removed. Add another one first.');
    await user.update({ where: { id }, data: { operator: false } });
    await revokeLinksFrom(transaction, target.id);
    return {
      result: undefined,
      audit: { action: 'operator.removed', target, before: { email: target.email } },
    };
  });
}
