import { heartbeatForm } from './kinds/heartbeat';
import { hostForm } from './kinds/host';
import { queryForm } from './kinds/query';
import type { KindForm } from './kind-form';

/** By the kind's id. A kind whose generated fields will do needs no line. */
const KIND_FORMS: Record<string, KindForm> = {
  heartbeat: heartbeatForm,
  host: hostForm,
  query: queryForm,
};

export function formOfKind(id: string): KindForm {
  return KIND_FORMS[id] ?? {};
}
