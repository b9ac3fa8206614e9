import type { Rule } from './rule';

export const runbookRule: Rule = ({ subject: { labels, fields } }) => {
  const named = [...Object.entries(labels), ...fields.map(({ label, value }) => [label, value] as const)];
  const url = named
    .filter(([name]) => /runbook|playbook/i.test(name))
    .map(([, value]) => URL.parse(value.trim()))
    .find((parsed) => parsed && /^https?:$/.test(parsed.protocol));
  if (!url) return [];
  return [
    {
      basis: 'runbook',
      title: 'Follow the runbook',
      detail: 'The alert links to one.',
      links: [{ label: url.host, url: url.href }],
    },
  ];
};
