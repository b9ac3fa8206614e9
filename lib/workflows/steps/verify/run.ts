import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError } from '@/lib/platform/network/network-error';
import { DEFAULT_TIMEOUT_MS } from '@/lib/platform/network/timeouts';
import { shorten } from '@/lib/platform/text';
import { composeRequest, isAccepted, sendRequest } from '../http/request';
import { renderInTurn } from '../in-turn';
import { type StepContext, StepError, type StepRunner } from '../step';
import type { VerifyConfig, VerifyOutput } from './definition';

type Look = (config: VerifyConfig, step: StepContext) => Promise<VerifyOutput> | VerifyOutput;

function lookAtIncident(isEnough: (status: string) => boolean): Look {
  return (_, { incident, dryRun }) => {
    if (incident)
      return {
        met: isEnough(incident.status),
        detail: `Incident #${incident.number} is ${incident.status}.`,
      };
    if (dryRun) return { met: false, detail: 'A real run would need an incident.' };
    throw new StepError('This run is not about an incident.', { permanent: true });
  };
}

const lookAtMonitor: Look = async ({ monitorId: id }, { db, workspaceId }) => {
  const monitor = await db.monitor.findFirst({
    where: { id, workspaceId },
    select: { name: true, state: true },
  });
  if (!monitor) throw new StepError('The monitor was deleted.', { permanent: true });
  return { met: monitor.state === 'healthy', detail: `The monitor “${monitor.name}” is ${monitor.state}.` };
};

const lookAtAddress: Look = async ({ url = '', headers, statuses, contains }, step) => {
  const request = await composeRequest({ method: 'GET', url, headers, body: '' }, step);
  const wanted = await renderInTurn(step, contains);
  if (step.dryRun) return { met: false, detail: 'A dry run makes no request.' };
  try {
    const { status, text } = await sendRequest(request, step, DEFAULT_TIMEOUT_MS);
    const detail = `The reply had the status ${status}`;
    if (!isAccepted(statuses, status)) return { met: false, detail: `${detail}.` };
    const met = text.includes(wanted);
    return { met, detail: met ? `${detail}.` : `${detail}, without “${shorten(step.mask(wanted), 100)}”.` };
  } catch (error) {
    if (!isNetworkError(error) || error.fault === 'blocked' || error.fault === 'plain-http') throw error;
    return { met: false, detail: explainNetworkError(error) };
  }
};

const LOOKS: Record<VerifyConfig['until'], Look> = {
  'incident-acknowledged': lookAtIncident((status) => status !== 'open'),
  'incident-resolved': lookAtIncident((status) => status === 'resolved' || status === 'closed'),
  'monitor-up': lookAtMonitor,
  http: lookAtAddress,
};

export const runner: StepRunner<VerifyConfig> = {
  async run(config, step) {
    const output = await LOOKS[config.until](config, step);
    return output.met ? { output } : { wait: { seconds: config.everySeconds, reason: output.detail } };
  },
  dryRun: async (config, step) => ({ output: await LOOKS[config.until](config, step) }),
};
