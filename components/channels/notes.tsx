import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Alert, AlertDescription } from '@/components/ui/alert';

const ICONS = { critical: CircleAlert, warning: TriangleAlert, info: Info };

/** Sentences from the server, such as warnings or advice. Draws nothing when there are none. */
export function Notes({ tone, notes = [] }: { tone: keyof typeof ICONS; notes?: string[] }): ReactNode {
  if (notes.length === 0) return null;
  const Icon = ICONS[tone];
  return (
    <Alert variant={tone} role="status">
      <Icon />
      <AlertDescription>
        {notes.map((note, index) => (
          <p key={index}>{note}</p>
        ))}
      </AlertDescription>
    </Alert>
  );
}
