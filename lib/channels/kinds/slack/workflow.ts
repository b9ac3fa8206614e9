import { type Card, factLines, headline, paragraphs } from '../card';
import { escapeAngles } from '../escape';
import { fitCard } from '../fit';
import type { Rendered } from '../types';

/** Workflow Builder takes flat text variables instead of blocks. None is ever missing. */
export interface SlackWorkflowVariables {
  title: string;
  status: string;
  severity: string;
  text: string;
  url: string;
}

export function isWorkflowUrl(url: string | undefined): boolean {
  return /^\/(triggers|workflows)\//.test(URL.parse(url ?? '')?.pathname ?? '');
}

export function renderWorkflowVariables(card: Card): Rendered<SlackWorkflowVariables> {
  return fitCard<SlackWorkflowVariables>(
    { ...card, links: card.links.slice(0, 1) },
    { total: 4000, unit: 'characters', measure: (variables) => Object.values(variables).join('').length },
    (fitted) => ({
      title: escapeAngles(headline(fitted)),
      status: escapeAngles(fitted.statusLine),
      severity: fitted.message.severity,
      text: escapeAngles(paragraphs(fitted.body, factLines(fitted))),
      url: fitted.links[0]?.url ?? '',
    }),
  );
}
