import { oneLine, shorten } from '@/lib/platform/text';
import { describeFault, render } from './liquid';
import type { CardOptions, Message } from './message';

export { TEMPLATE_VARIABLES } from './template-schema';

const LONGEST_TITLE = 1024;

const TRIAL_MESSAGE: Message = {
  id: 'trial',
  type: 'notice',
  timestamp: '2027-01-01T00:00:00.000Z',
  traceId: 'trial',
  title: 'Title',
  body: 'Body',
  severity: 'info',
  labels: {},
  fields: [],
  url: null,
  findings: null,
  incident: null,
};

/** Why a template cannot be saved: its syntax, an unknown tag or filter, or a limit passed on a small event. */
export function templateFault(source: string): string | undefined {
  try {
    render(source, TRIAL_MESSAGE);
    return undefined;
  } catch (error) {
    return `Not a usable Liquid template: ${describeFault(error)}`;
  }
}

interface Wording {
  title: string;
  description: string;
  templated: boolean;
  warnings: string[];
}

/** The channel's own wording, or the default if either template fails. A digest is Tocsin's, and keeps its own. */
export function applyTemplates(message: Message, { titleTemplate, bodyTemplate }: CardOptions): Wording {
  const body = message.body?.trim() ? message.body : '';
  const standard = { title: message.title, description: body, templated: false, warnings: [] };
  if ((!titleTemplate && !bodyTemplate) || message.type === 'digest') return standard;
  let part = 'title';
  try {
    const title = titleTemplate
      ? shorten(oneLine(render(titleTemplate, message)), LONGEST_TITLE)
      : message.title;
    part = 'body';
    const description = bodyTemplate ? render(bodyTemplate, message) : body;
    const warnings = title ? [] : ['The title template gave no text, so the event’s own title was used.'];
    return { title: title || message.title, description, templated: true, warnings };
  } catch (error) {
    const warning = `The ${part} template failed, so the default card was used: ${describeFault(error)}`;
    return { ...standard, warnings: [warning] };
  }
}
