import { classifyNetworkError } from '@/lib/channels/kinds/network-failure';
import { codeOf, messageOf } from '@/lib/platform/errors';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Runtime } from '@/lib/platform/runtime';
import { oneLine, shorten } from '@/lib/platform/text';
import { DataSourceError, isDataSourceError, NO_CONNECTION_TO_SPARE } from '../errors';
import { connectMysql } from './mysql';
import { connectPostgres } from './postgres';
import type { Target } from './target';
import type { Connection, SessionSettings } from './types';

const NO_TLS = /does not support SSL|HANDSHAKE_NO_SSL_SUPPORT/;

type Explanation = [cause: string, fix: string];

/** Each is matched against the error's code and message. */
function explanations(
  { host, port, user, database, dialect }: Target,
  said: string,
): [RegExp, Explanation][] {
  const server = `${host}:${port}`;
  const product = dialect === 'mysql' ? 'MySQL' : 'PostgreSQL';
  return [
    [/^dns/, [`The name ${host} could not be looked up.`, 'Check its spelling and this machine’s DNS.']],
    [
      /^refused/,
      [`${server} refused the connection.`, 'Check the port, and that the database listens there.'],
    ],
    [/^unreachable/, [`There is no route to ${server}.`, 'Check this machine’s network and firewall.']],
    [
      /^timeout|ETIMEDOUT|timeout expired/,
      [
        `${server} did not answer in time.`,
        `Check that this is ${product}’s port, and that no firewall drops the traffic.`,
      ],
    ],
    [
      NO_TLS,
      [`${server} does not offer TLS.`, 'Switch TLS on in the database, or set the TLS mode to prefer.'],
    ],
    [
      /ALTNAME|does not match certificate/,
      [
        `The certificate of ${server} is for another name.`,
        'Use the name in the certificate, or the TLS mode verify-ca.',
      ],
    ],
    [
      /CERT|UNABLE_TO_|certificate/,
      [
        `The certificate of ${server} is not trusted (${said}).`,
        'Give the certificate of the authority that signed it, or renew it.',
      ],
    ],
    [
      /^28P01|ER_ACCESS_DENIED|client password must be/,
      [
        `The database did not accept the user “${user}” with this password.`,
        'Check both, and that the user may connect from this machine.',
      ],
    ],
    [
      /^3D000|ER_BAD_DB_ERROR/,
      [`There is no database “${database}” on ${server}.`, 'Check the end of the URL.'],
    ],
    [
      /^42501|ER_DBACCESS_DENIED/,
      [
        `The user “${user}” may not use the database “${database}”.`,
        'Check its name, and grant the user access to it.',
      ],
    ],
    [
      /^28000|ER_HOST_|ER_SECURE_TRANSPORT/,
      [
        `The database turned the connection away: ${said}.`,
        'Let this user connect from this machine, and check whether the server demands TLS.',
      ],
    ],
    [NO_CONNECTION_TO_SPARE, ['The database has no connection to spare.', 'Try again, or raise its limit.']],
    [/^57P03/, ['The database is starting or shutting down.', 'Try again in a moment.']],
    [
      /^/,
      [
        `No ${product} session could be opened on ${server}: ${said}.`,
        `Check that this is ${product}’s port, and the TLS mode.`,
      ],
    ],
  ];
}

function signatureOf(error: unknown): string {
  if (isNetworkError(error)) return error.fault;
  return `${(isDataSourceError(error) ? error.details.code : codeOf(error)) ?? ''} ${messageOf(error)}`;
}

function explain(error: unknown, target: Target): DataSourceError {
  if (isNetworkError(error) && error.fault === 'blocked') {
    const { cause, fix } = classifyNetworkError(error);
    return new DataSourceError('connection', cause, { code: 'blocked', fix });
  }
  const message = target.password ? messageOf(error).replaceAll(target.password, '••••') : messageOf(error);
  const said = shorten(oneLine(message), 300).replace(/\.$/, '');
  const signature = signatureOf(error);
  const [cause = said, fix] =
    explanations(target, said).find(([pattern]) => pattern.test(signature))?.[1] ?? [];
  return new DataSourceError('connection', cause, { code: codeOf(error), fix });
}

/** Connects through the address guard. A failure says what to do about it. */
export async function connect(
  runtime: Runtime,
  target: Target,
  settings: SessionSettings,
): Promise<Connection> {
  try {
    return await (target.dialect === 'mysql' ? connectMysql : connectPostgres)(runtime, target, settings);
  } catch (error) {
    if (target.tls !== 'prefer' || !NO_TLS.test(signatureOf(error))) throw explain(error, target);
    return connect(runtime, { ...target, tls: 'disable' }, settings);
  }
}
