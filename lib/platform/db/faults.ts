import { codeOf, messageOf } from '../errors';

const CONNECTION_CODES =
  /^(08...|53300|57P0[1-3]|25P03|P10(0[128]|17)|P20(24|28|37)|ECONN(REFUSED|RESET)|EPIPE|ETIMEDOUT|ENOTFOUND|ENOENT|EHOSTUNREACH)$/;
const CONNECTION_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|Query read timeout|connection error and is not queryable|database system is (starting up|shutting down|in recovery)|terminating connection/i;

/** Whether the database could not be reached, as opposed to having refused a statement. */
export function isDatabaseDown(error: unknown): boolean {
  return CONNECTION_CODES.test(codeOf(error) ?? '') || CONNECTION_MESSAGES.test(messageOf(error));
}
