import { Sparkles } from 'lucide-react';
import { Advice } from '@/components/analysis/advice';
import type { AnalyzeOutput } from '@/lib/workflows/steps/analyze/definition';
import { SwitchField } from '../fields/plain-fields';
import type { StepForm } from './step-form';

export const analyzeForm: StepForm = {
  icon: Sparkles,
  initial: {},
  Fields: ({ name }) => (
    <SwitchField
      name={`${name}.localOnly`}
      label="Local rules only"
      help="Otherwise the active provider is asked too. The result shows on the incident; add a Notify step to send it."
    />
  ),
  outputs: () => ({ text: 'The summary and the recommendations', summary: 'One or two sentences' }),
  Output: ({ output }) => <Advice analysis={output as AnalyzeOutput} />,
};
