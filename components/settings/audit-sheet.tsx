'use client';

import type { ReactNode } from 'react';
import { CopyableText } from '@/components/common/copy';
import { DetailSheet } from '@/components/common/detail-sheet';
import { Fact, Facts } from '@/components/common/facts';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from '@/components/ui/table';
import type { AuditEntryView } from '@/lib/access/audit-schema';
import { actorOf, type FieldChange, fieldChanges, inWords, isEmpty, valueInWords } from './audit-wording';

const CELL = 'py-2 align-top wrap-anywhere whitespace-pre-wrap';

function Value({ value }: { value: unknown }): ReactNode {
  return (
    <TableCell className={CELL}>
      <span className={isEmpty(value) ? 'text-muted-foreground' : undefined}>{valueInWords(value)}</span>
    </TableCell>
  );
}

/** Something made has no before, and something deleted no after. */
function Changes({ changes }: { changes: FieldChange[] }): ReactNode {
  const sides = (['from', 'to'] as const).filter((side) => changes.some((each) => each[side] !== undefined));
  return (
    <div className="overflow-hidden rounded-lg border">
      <Table aria-label="Changes" className="table-fixed">
        <TableHeader>
          <TableRow>
            <TableHead className="w-1/3">Field</TableHead>
            {sides.map((side) => (
              <TableHead key={side}>{side === 'from' ? 'Before' : 'After'}</TableHead>
            ))}
          </TableRow>
        </TableHeader>
        <TableBody>
          {changes.map((change) => (
            <TableRow key={JSON.stringify(change.path)}>
              <TableCell className={`${CELL} text-muted-foreground`}>
                {change.path.map(inWords).join(' › ')}
              </TableCell>
              {sides.map((side) => (
                <Value key={side} value={change[side]} />
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </div>
  );
}

function Entry({ entry }: { entry: AuditEntryView }): ReactNode {
  const changes = fieldChanges(entry);
  return (
    <>
      <Facts>
        <Fact label="When">
          <Time value={entry.at} format="exact" />
        </Fact>
        <Fact label="Who">{actorOf(entry)}</Fact>
        <Fact label="IP address">{entry.ipAddress}</Fact>
        <Fact label="Target">{entry.targetName}</Fact>
        <Fact label="Target id">
          {entry.targetId && <CopyableText text={entry.targetId} label="target id" />}
        </Fact>
      </Facts>
      {changes.length > 0 && (
        <Section title="What changed">
          <Changes changes={changes} />
        </Section>
      )}
    </>
  );
}

export function AuditSheet({ id, onClose }: { id: string | null; onClose(): void }): ReactNode {
  return (
    <DetailSheet<AuditEntryView>
      path={id && `/audit-entries/${id}`}
      noun="Audit entry"
      titleOf={({ action }) => inWords(action)}
      badges={({ action }) => <code className="text-xs">{action}</code>}
      onClose={onClose}
    >
      {(entry) => <Entry entry={entry} />}
    </DetailSheet>
  );
}
