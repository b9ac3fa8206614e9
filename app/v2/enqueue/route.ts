import { pagerDutyRoute } from '@/app/v2/pagerduty-route';
import { enqueueAlertEvent } from '@/lib/sources/protocols/pagerduty/enqueue';

export const POST = pagerDutyRoute(enqueueAlertEvent);
