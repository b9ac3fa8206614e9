import type { Dialect, DialectId } from './types';

export const DIALECTS: Record<DialectId, Dialect> = {
  postgres: {
    id: 'postgres',
    placeholder: (position) => `$${position}`,
    quoteName: (name) => `"${name.replaceAll('"', '""')}"`,
  },
  mysql: {
    id: 'mysql',
    placeholder: () => '?',
    quoteName: (name) => `\`${name.replaceAll('`', '``')}\``,
  },
};
