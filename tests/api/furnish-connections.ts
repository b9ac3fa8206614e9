import { started } from '../connections/setting';
import { GitHubStandIn } from '../support/stand-ins/github';
import { LokiStandIn } from '../support/stand-ins/loki';
import { PrometheusStandIn } from '../support/stand-ins/prometheus';

/** A provider for each capability that Tocsin does not answer itself. Answers with the id of one. */
export async function furnishConnections(idOf: (path: string, body: object) => Promise<string>) {
  await idOf('/connections', {
    kind: 'prometheus',
    config: { url: (await started(new PrometheusStandIn())).url },
  });
  await idOf('/connections', { kind: 'github', config: (await started(new GitHubStandIn())).config });
  return idOf('/connections', { kind: 'loki', config: (await started(new LokiStandIn())).config });
}
