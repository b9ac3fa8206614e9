import { BookOpen, History, Layers, type LucideIcon, Rocket, Server, Sparkles } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { ExternalLink } from '@/components/common/external-link';
import { WarningList } from '@/components/common/warning-list';
import { PROVIDER_KINDS } from '@/lib/analysis/providers/kinds';
import type { AnalysisView, Recommendation } from '@/lib/analysis/schema';

const BASES: Record<Recommendation['basis'], { icon: LucideIcon; label: string }> = {
  model: { icon: Sparkles, label: 'From a language model' },
  host: { icon: Server, label: 'From a host check' },
  deployment: { icon: Rocket, label: 'From deployments' },
  history: { icon: History, label: 'From earlier incidents' },
  together: { icon: Layers, label: 'From other incidents' },
  runbook: { icon: BookOpen, label: 'From the alert' },
};

type Shown = Pick<AnalysisView, 'summary' | 'recommendations' | 'fallbackReason' | 'provider'>;

export function authorOf({ provider, model }: Pick<AnalysisView, 'provider' | 'model'>): string {
  return provider === 'local' ? 'Local rules' : `${PROVIDER_KINDS[provider].label} (${model})`;
}

function Item({ basis, title, detail, links }: Recommendation): ReactNode {
  const { icon: Icon, label } = BASES[basis];
  const areIncidents = basis === 'history' || basis === 'together';
  return (
    <li className="flex gap-3 px-3 py-2.5">
      <Icon
        role="img"
        aria-label={label}
        aria-hidden={false}
        className="mt-0.5 size-4 shrink-0 text-muted-foreground"
      />
      <div className="flex min-w-0 flex-col items-start gap-0.5 text-[13px] wrap-anywhere">
        <p className="font-medium">{title}</p>
        {detail && <p className="whitespace-pre-line text-muted-foreground">{detail}</p>}
        {links.map(({ label: text, url }, index) => (
          <p key={index} className="py-0.5">
            {areIncidents ? (
              <Link className="link" href={url.slice(url.lastIndexOf('/incidents/'))}>
                {text}
              </Link>
            ) : (
              <ExternalLink href={url}>{text}</ExternalLink>
            )}
          </p>
        ))}
      </div>
    </li>
  );
}

/** A model's words are drawn as plain text, and never become a link. */
export function Advice({ analysis }: { analysis: Shown }): ReactNode {
  const { summary, recommendations, fallbackReason, provider } = analysis;
  return (
    <div className="flex flex-col gap-2">
      <WarningList
        title="The provider’s answer was not used"
        warnings={fallbackReason ? [fallbackReason] : []}
      />
      <p className="text-[13px] wrap-anywhere whitespace-pre-line">{summary}</p>
      {recommendations.length > 0 && (
        <ol className="divide-y rounded-lg border">
          {recommendations.map((recommendation, index) => (
            <Item key={index} {...recommendation} />
          ))}
        </ol>
      )}
      {provider !== 'local' && (
        <p className="text-xs text-muted-foreground">A language model can be wrong. Check before you act.</p>
      )}
    </div>
  );
}
