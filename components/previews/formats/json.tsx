import type { ReactElement } from 'react';
import { CodeBlock } from '@/components/common/copy';

export function JsonPreview({ body }: { body: unknown }): ReactElement {
  return (
    <CodeBlock label="payload" code={JSON.stringify(body, null, 2)} className="max-h-[min(36rem,60dvh)]" />
  );
}
