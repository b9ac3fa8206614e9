import { pagerDutyRoute } from '@/app/v2/pagerduty-route';
import { enqueueChangeEvent } from '@/lib/sources/protocols/pagerduty/enqueue';

export const POST = pagerDutyRoute(enqueueChangeEvent);
