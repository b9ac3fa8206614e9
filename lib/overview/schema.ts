import type { Severity } from '@/lib/events/severity';

export interface Overview {
  hasChannel: boolean;
  /** Something, if only a test, has been delivered. */
  hasDelivery: boolean;
  /** An event has come from outside. */
  hasEvent: boolean;
  counts: {
    open: number;
    acknowledged: number;
    /** Open and acknowledged incidents. */
    activeBySeverity: Record<Severity, number>;
    pausedChannels: number;
    /** In the last 24 hours. */
    failedDeliveries: number;
  };
}
