import type { ReactNode } from 'react';
import type { Diagnosis } from '@/lib/channels/kinds/outcome';

export function CauseAndFix({ diagnosis }: { diagnosis: Diagnosis }): ReactNode {
  return (
    <>
      <p>{diagnosis.cause}</p>
      <p>
        <span className="font-medium">What to do:</span> {diagnosis.fix}
      </p>
    </>
  );
}
