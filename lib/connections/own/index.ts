import type { Context } from '@/lib/access/context';
import type { Queries } from '../kinds/types';
import { queryDeployments } from './deployments';
import { queryPlans, queryServices, queryTeams } from './directory';
import { queryAlerts, queryIncidents, queryMessages } from './history';

/** What Tocsin answers for itself, beside any connection. */
export const OWN_QUERIES: Queries<Context> = {
  incidents: queryIncidents,
  alerts: queryAlerts,
  messaging: queryMessages,
  services: queryServices,
  deployments: queryDeployments,
  teams: queryTeams,
  plans: queryPlans,
};
