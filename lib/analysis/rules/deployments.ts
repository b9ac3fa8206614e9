import { describeDuration, shorten } from '@/lib/platform/text';
import { MOST_LINKS, type Rule } from './rule';

export const deploymentRule: Rule = ({ subject, deployments }) => {
  const [latest] = deployments;
  if (!latest) return [];
  const gapMs = subject.beganAt.getTime() - latest.at.getTime();
  const more = deployments.length > 1 ? ` It was the last of ${deployments.length} in that hour.` : '';
  const advice = latest.isSameService
    ? 'If it touched what is failing, roll it back first and look for the cause afterwards.'
    : 'The alert names no service, so it may be unrelated.';
  return [
    {
      basis: 'deployment',
      title: `Check the deployment “${shorten(latest.title, 100)}”`,
      detail: `It came ${gapMs < 1000 ? 'just' : describeDuration(gapMs)} before this began.${more} ${advice}`,
      links: deployments
        .flatMap(({ title, url }) => (url ? { label: shorten(title, 80), url } : []))
        .slice(0, MOST_LINKS),
    },
  ];
};
