import type * as Grammar from '@prometheus-io/lezer-promql';
import { ProviderError } from '../provider-error';
import { labelName, quoted } from '../selectors';
import type { ProviderQuery } from '../types';

type Tree = ReturnType<typeof Grammar.parser.parse>;

const COMPARISONS = ['Eql', 'Neq', 'Gtr', 'Gte', 'Lss', 'Lte'];
const LEAST_RATE_SECONDS = 300;

async function parse(expression: string): Promise<Tree> {
  const { parser } = await import('@prometheus-io/lezer-promql');
  try {
    return parser.configure({ strict: true }).parse(expression);
  } catch (error) {
    const position = /\d+$/.exec(String(error))?.[0];
    throw new ProviderError(
      `The expression is not PromQL${position ? `, at character ${Number(position) + 1}` : ''}.`,
    );
  }
}

/** Adds matchers to every selector. Those that it has stay, so an expression can only narrow the scope. */
export async function narrow(expression: string, matchers: string[]): Promise<string> {
  if (matchers.length === 0) return expression;
  const added = matchers.join(',');
  const insertions: [at: number, text: string][] = [];
  (await parse(expression)).iterate({
    enter({ name, node }) {
      if (name !== 'VectorSelector') return;
      const own = node.getChild('LabelMatchers');
      insertions.push(own ? [own.from + 1, `${added},`] : [node.to, `{${added}}`]);
    },
  });
  return insertions.reduceRight((text, [at, more]) => text.slice(0, at) + more + text.slice(at), expression);
}

/** A rule compares with its threshold, and so has points only while it fires. A chart wants the rest too. */
export async function withoutThreshold(expression: string): Promise<string> {
  const top = (await parse(expression)).topNode.getChild('BinaryExpr');
  const [left, right] = [top?.firstChild, top?.lastChild];
  if (!left || !right || !COMPARISONS.includes(left.nextSibling?.name ?? '')) return expression;
  const measured = [left, right].filter(({ name }) => name !== 'NumberDurationLiteral');
  return measured.length === 1 && measured[0]
    ? expression.slice(measured[0].from, measured[0].to)
    : expression;
}

export function metricExpression(
  metric: string,
  { rate, aggregation, groupBy = [] }: ProviderQuery<'metrics'>,
  matchers: string[],
  stepSeconds: number,
): string {
  const selector = `{${[`__name__=${quoted(metric)}`, ...matchers].join(',')}}`;
  const measured = rate ? `rate(${selector}[${Math.max(stepSeconds, LEAST_RATE_SECONDS)}s])` : selector;
  return aggregation ? `${aggregation} by (${groupBy.map(labelName).join(',')}) (${measured})` : measured;
}
