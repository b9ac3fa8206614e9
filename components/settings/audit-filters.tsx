'use client';

import { createParser, parseAsStringLiteral, type SetValues, type Values } from 'nuqs';
import type { ReactNode } from 'react';
import { useActor } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { ChoiceFilter, FilterBar, SearchFilter } from '@/components/common/url-filters';
import { searchParam } from '@/components/common/url-params';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import type { AuditActions } from '@/lib/access/audit-schema';
import { instantSchema } from '@/lib/platform/schema-parts';
import { inWords } from './audit-wording';

const instantParam = createParser({
  parse: (text) => (instantSchema.safeParse(text).success ? text : null),
  serialize: String,
});

export const AUDIT_FILTERS = {
  target: searchParam,
  actor: searchParam,
  action: searchParam,
  since: instantParam,
  until: instantParam,
  scope: parseAsStringLiteral(['installation']),
};

interface DayFilterProps {
  label: string;
  /** The URL holds an instant, so that a link means the same in any time zone. */
  value: string | null;
  /** Whether the instant is the end of the day and not its start. */
  isEnd?: boolean;
  onChange(value: string | null): void;
}

function DayFilter({ label, value, isEnd = false, onChange }: DayFilterProps): ReactNode {
  // Swedish writes a date as the input wants it.
  const shown = value ? new Date(Date.parse(value) - Number(isEnd)).toLocaleDateString('sv') : '';
  const choose = (day: string): void => {
    const instant = new Date(`${day}T00:00`);
    instant.setDate(instant.getDate() + Number(isEnd));
    if (day === '') onChange(null);
    // A year is reported digit by digit while it is typed.
    else if (instant.getFullYear() >= 2000) onChange(instant.toISOString());
  };
  return (
    <label className="flex items-center gap-1.5 text-[13px] text-muted-foreground">
      {label}
      <Input
        type="date"
        max="9998-12-31"
        className="w-36 text-foreground"
        defaultValue={shown}
        ref={(input) => {
          if (input && input !== document.activeElement) input.value = shown;
        }}
        onChange={({ target }) => choose(target.value)}
      />
    </label>
  );
}

interface AuditFiltersProps {
  filters: Values<typeof AUDIT_FILTERS>;
  setFilters: SetValues<typeof AUDIT_FILTERS>;
  onClear: (() => void) | false;
}

export function AuditFilters({ filters, setFilters, onClear }: AuditFiltersProps): ReactNode {
  const { operator } = useActor();
  const { target, actor, action, since, until, scope } = filters;
  const actions = useApi<AuditActions>('/audit-entries/actions', { scope }).data?.actions ?? [];
  const kinds = [...new Set(actions.map((each) => each.replace(/\..*/, '')))];
  return (
    <FilterBar onClear={onClear}>
      <SearchFilter
        label="Search who or IP address"
        value={actor}
        onChange={(actor) => void setFilters({ actor })}
      />
      <SearchFilter
        label="Search target"
        value={target}
        onChange={(target) => void setFilters({ target })}
        shortcut={false}
      />
      <div className="w-44">
        <NativeSelect
          aria-label="Action"
          value={action}
          onChange={(event) => void setFilters({ action: event.target.value })}
        >
          <option value="">Any action</option>
          {action && ![...kinds, ...actions].includes(action) && (
            <option value={action}>{inWords(action)}</option>
          )}
          {kinds.map((kind) => (
            <optgroup key={kind} label={inWords(kind)}>
              <option value={kind}>{inWords(kind)}: any</option>
              {actions
                .filter((each) => each.startsWith(`${kind}.`))
                .map((each) => (
                  <option key={each} value={each}>
                    {inWords(each)}
                  </option>
                ))}
            </optgroup>
          ))}
        </NativeSelect>
      </div>
      {operator && (
        <ChoiceFilter
          label="Log"
          single
          options={[
            { value: 'workspace', label: 'Workspace' },
            { value: 'installation', label: 'Installation' },
          ]}
          value={[scope ?? 'workspace']}
          onChange={([chosen]) => void setFilters({ scope: chosen === 'installation' ? chosen : null })}
        />
      )}
      <div className="flex flex-wrap gap-2">
        <DayFilter label="From" value={since} onChange={(since) => void setFilters({ since })} />
        <DayFilter label="To" value={until} isEnd onChange={(until) => void setFilters({ until })} />
      </div>
    </FilterBar>
  );
}
