import path from 'node:path';
import { ROOT } from '../steps/run.js';

/** From the top down. A folder may import from its own row and from the rows below. */
const LAYERS = [
  ['bin'],
  ['workers'],
  ['app', 'components'],
  ['lib/config-file', 'lib/overview', 'lib/interface-table'],
  ['lib/workflows'],
  ['lib/monitors', 'lib/analysis'],
  ['lib/connections', 'lib/data-sources', 'lib/host'],
  ['lib/sources', 'lib/workspaces', 'lib/callbacks', 'lib/verification', 'lib/people'],
  ['lib/ingest', 'lib/alerts', 'lib/secret-key', 'lib/system', 'lib/backup'],
  ['lib/escalation', 'lib/incidents', 'lib/noise'],
  ['lib/dispatch'],
  ['lib/channels'],
  ['lib/deliveries'],
  ['lib/routing', 'lib/on-call', 'lib/recipients'],
  ['lib/sources/kinds', 'lib/channels/kinds'],
  ['lib/events', 'lib/access'],
  ['lib/platform'],
];

const DRIVERS =
  /^((pg|bullmq|ioredis|undici|pino|nodemailer|@prisma\/[^/]+)(\/|$)|lib\/platform\/(create-runtime|log|live|wakeups|db\/(connect|migrate|generated\/.*)|network\/create-network)$)/;
const RAW_NETWORK = /^((node:)?(net|tls|https?|http2|dgram|dns)|undici)(\/|$)/;
/** These only look at text. */
const HARMLESS = new Set([
  'isIP',
  'isIPv4',
  'isIPv6',
  'STATUS_CODES',
  'validateHeaderName',
  'validateHeaderValue',
]);

/**
 * @param {string} file
 * @returns {{ folder: string, depth: number } | undefined}
 */
function layerOf(file) {
  return LAYERS.flatMap((row, depth) => row.map((folder) => ({ folder, depth })))
    .filter(({ folder }) => `${file}/`.startsWith(`${folder}/`))
    .sort((a, b) => b.folder.length - a.folder.length)[0];
}

/**
 * @param {string} file
 * @param {string} target A package, or a path from the project's folder.
 * @param {boolean} inert Whether the import can do nothing at run time.
 * @returns {string | undefined}
 */
function faultOf(file, target, inert) {
  const [from, to] = [layerOf(file), layerOf(target)];
  if (from && to && to.depth < from.depth)
    return `${from.folder} lies below ${to.folder} and may not import it.`;
  if (inert) return undefined;
  if (/^(app|components)\//.test(file) && DRIVERS.test(target)) {
    return `Next must not bundle ${target}; reach it through currentRuntime().`;
  }
  if (
    /^(lib|workers)\//.test(file) &&
    !file.startsWith('lib/platform/network/') &&
    RAW_NETWORK.test(target)
  ) {
    return `Only lib/platform/network may use ${target}; use runtime.network.`;
  }
  return undefined;
}

/**
 * @typedef {{ importKind?: string, imported?: { name?: string } }} Specifier
 * @typedef {{ source?: { value?: unknown }, importKind?: string, exportKind?: string, specifiers?: Specifier[] }} Import
 */

/**
 * @param {Import} node
 * @returns {boolean}
 */
function isInert({ importKind, exportKind, specifiers = [] }) {
  if (importKind === 'type' || exportKind === 'type') return true;
  return (
    specifiers.some(({ importKind }) => importKind !== 'type') &&
    specifiers.every(
      ({ importKind, imported }) => importKind === 'type' || HARMLESS.has(imported?.name ?? ''),
    )
  );
}

/**
 * Holds the direction of imports, keeps drivers out of Next's bundle, and keeps to one door to the network.
 * @type {import('eslint').Rule.RuleModule}
 */
export const boundaries = {
  meta: { type: 'problem' },
  create(context) {
    const file = path.relative(ROOT, context.filename).replaceAll(path.sep, '/');
    /** @type {(node: import('eslint').Rule.Node) => void} */
    const check = (node) => {
      const source = /** @type {Import} */ (node).source?.value;
      if (typeof source !== 'string') return;
      const target = source.startsWith('.')
        ? path.posix.join(file, '..', source)
        : source.replace(/^@\//, '');
      const message = faultOf(file, target, isInert(/** @type {Import} */ (node)));
      if (message) context.report({ node, message });
    };
    return {
      Program(node) {
        if (layerOf(file)) return;
        context.report({ node, message: 'Give this folder a row in scripts/lint/boundaries.js.' });
      },
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check,
    };
  },
};
