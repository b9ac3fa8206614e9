import { listPaths } from '@/lib/sources/kinds/custom/paths';
import { compilePath, createMeter } from '@/lib/sources/kinds/custom/template';

export interface PathChoice {
  path: string;
  /** What the captured request has there. */
  example: string;
}

function valuesOf(value: unknown): PathChoice[] {
  return listPaths(value).flatMap(({ path, example }) => (example === undefined ? [] : { path, example }));
}

/** The paths of lists that may each hold several alerts. */
export function listsIn(body: unknown): string[] {
  const paths = listPaths(body).map(({ path }) => path);
  return paths.filter((list) => paths.some((path) => path.startsWith(`${list}[0]`) && path !== `${list}[0]`));
}

function alertsAt(body: unknown, path: string): unknown {
  try {
    return compilePath(path)({ item: body, body, spend: createMeter() });
  } catch {
    // The result says what is wrong with the path.
    return undefined;
  }
}

/** The values that a template can read: those of one alert, then those of the body round it. */
export function pathsIn(body: unknown, alertsPath: string): PathChoice[] {
  const alerts = alertsPath ? alertsAt(body, alertsPath) : body;
  const own = valuesOf(Array.isArray(alerts) ? alerts[0] : alerts);
  if (!alertsPath) return own;
  const shared = valuesOf(body).filter(({ path }) => !path.startsWith(`${alertsPath}[`));
  return [
    ...own,
    ...shared.map(({ path, example }) => ({ path: `$${path.startsWith('[') ? '' : '.'}${path}`, example })),
  ];
}
