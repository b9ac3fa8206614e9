import { cleanUp } from './clean-up';
import { dataSourceCleanUp, interfaceTables } from './data-sources';
import { deliveries, leases, strandedDeliveries } from './deliveries';
import { deliveryBlocks } from './delivery-blocks';
import type { DutyFactory } from './duty';
import { expiry } from './expiry';
import { handovers } from './handovers';
import { heartbeat } from './heartbeat';
import { monitorEvents, monitorHistory, monitors } from './monitors';
import { renewTokens } from './renew-tokens';
import { deletedWorkspaces, retention } from './retention';
import { healthChecks, outgoingHeartbeat, queueTrial } from './self-checks';
import { seenServices } from './services';
import { timers } from './timers';
import { workflows } from './workflows';

export const DUTIES: DutyFactory[] = [
  // One line for each duty.
  monitors,
  monitorEvents,
  timers,
  expiry,
  strandedDeliveries,
  deliveries,
  leases,
  workflows,
  handovers,
  interfaceTables,
  dataSourceCleanUp,
  cleanUp,
  deliveryBlocks,
  seenServices,
  retention,
  monitorHistory,
  deletedWorkspaces,
  renewTokens,
  heartbeat,
];

/** These judge the running installation, so tests that move the clock and run `DUTIES` leave them out. */
export const SELF_CHECKS: DutyFactory[] = [healthChecks, outgoingHeartbeat, queueTrial];
