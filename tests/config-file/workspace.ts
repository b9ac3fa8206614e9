import fs from 'node:fs';
import type { Context } from '@/lib/access/context';
import { applyConfig } from '@/lib/config-file/apply';
import { exportConfig } from '@/lib/config-file/export';
import type { ApplyReport } from '@/lib/config-file/schema';
import { newToken } from '@/lib/platform/secrets';

/** A file with every section. */
export const EVERYTHING = fs.readFileSync(new URL('everything.yaml', import.meta.url), 'utf8');

/** Values for its placeholders. A source's token must be new each time. */
export function secretsForEverything() {
  return {
    CHAT_URL: 'https://hooks.slack.com/services/T0001/B0001/hiddenChatPathhiddenChat',
    MAIL_PASSWORD: 'hidden "pass" #${word}',
    ARCHIVE_URL: 'https://archive.example.com/hidden-path',
    FIRST_HEADER: 'hidden-first',
    SECOND_HEADER: 'hidden-second',
    DUTY_TOPIC: 'hidden-topic',
    GRAFANA_TOKEN: `hidden${newToken(26)}`,
    GRAFANA_SECRET: 'hidden-signing-secret',
    METRICS_TOKEN: 'hidden-metrics',
    ORDERS_PASSWORD: 'hidden-orders',
    SHOP_PASSWORD: 'hidden-shop',
    MODEL_KEY: 'hidden-model',
    RESTART_TOKEN: 'hidden-restart',
  };
}

export function configOf(context: Context) {
  const apply = (file: string, options: object = {}) => applyConfig(context, { file, ...options });
  return {
    context,
    apply,
    exported: async () => (await exportConfig(context)).file,
    auditCount: () => context.db.auditEntry.count({ where: { workspaceId: context.actor.workspaceId } }),
    /** Each as `line:column message`. */
    problems: (file: string, options: object = {}): Promise<string[]> =>
      apply(file, options).then(
        () => [],
        (error) => {
          if (!error.fieldErrors?.length) throw error;
          return error.fieldErrors.map(({ line, column, message }: any) => `${line}:${column} ${message}`);
        },
      ),
  };
}

export function summary({ changes }: ApplyReport): string[] {
  return changes.map(({ action, noun, name }) => `${action} ${name ?? noun}`);
}
