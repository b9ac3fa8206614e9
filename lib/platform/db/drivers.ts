/** The drivers for other people's databases. The runtime lends them, so that Next's bundle holds none. */
export const sqlDrivers = {
  postgres: async () => (await import('pg')).default,
  mysql: async () => (await import('mysql2')).default,
};

export type SqlDrivers = typeof sqlDrivers;
