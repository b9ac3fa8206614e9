import { opsgenieRoute } from '@/app/v2/opsgenie-route';
import { createAlert } from '@/lib/sources/protocols/opsgenie/alerts';

export const POST = opsgenieRoute(createAlert);
