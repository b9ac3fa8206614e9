import type { ActionsBlock, Button } from '@slack/types';
import type { Message } from '../message';

/** A button's `action_id`; its `value` is the incident's id. Cards already in Slack depend on both. */
export const BUTTON_ACTIONS = ['acknowledge', 'resolve'] as const;

function button(action: (typeof BUTTON_ACTIONS)[number], text: string, incidentId: string): Button {
  return { type: 'button', action_id: action, value: incidentId, text: { type: 'plain_text', text } };
}

/** What can still be done to the incident. */
export function buttonBlocks({ incident }: Message): ActionsBlock[] {
  if (incident?.status !== 'open' && incident?.status !== 'acknowledged') return [];
  const elements = [button('resolve', 'Resolve', incident.id)];
  if (incident.status === 'open') {
    elements.unshift({ ...button('acknowledge', 'Acknowledge', incident.id), style: 'primary' });
  }
  return [{ type: 'actions', elements }];
}
