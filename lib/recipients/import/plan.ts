import { newId } from '@/lib/platform/ids';
import { nameSchema } from '@/lib/platform/schema-parts';
import type { Secrets } from '@/lib/platform/secrets';
import { oneLine } from '@/lib/platform/text';
import { emailAfter, isSameMethod, shownAddress, storeMethods } from '../contact-methods';
import type { StoredRecipient } from '../recipients';
import { MOST_MEMBERS, MOST_METHODS } from '../schema';
import { METHOD_LABELS, type StoredContactMethod, type Team } from '../types';
import type { Entry } from './read-row';
import type { ImportedRow, ImportFault } from './schema';

export interface Revision<Thing> {
  before?: Thing;
  after: Thing;
}

export interface ImportPlan {
  rows: ImportedRow[];
  errors: ImportFault[];
  /** Only those that are new or changed. */
  people: Revision<StoredRecipient>[];
  teams: Revision<Team>[];
}

const MOST_TEAMS_IN_ROW = 20;

const keyOf = (name: string): string => oneLine(name).normalize('NFC').toLowerCase();

const describe = ({ kind, address }: StoredContactMethod): string => `${METHOD_LABELS[kind]} ${address}`;

/** A filled cell gives all of the person's methods of its kind. An empty one changes nothing. */
function revise(
  secrets: Secrets,
  entry: Entry,
  before?: StoredRecipient,
): { after: StoredRecipient; changes: string[] } {
  const blank = {
    name: entry.name,
    email: null,
    timeZone: 'UTC',
    contactMethods: [],
    rules: [],
    quietHours: null,
  };
  const person: StoredRecipient = before ?? { id: newId(), ...blank };
  const old = person.contactMethods;
  const shown = entry.methods.map((method) => ({
    ...method,
    address: shownAddress(secrets, method, person),
  }));
  const removed = old.filter(
    (method) =>
      shown.some(({ kind }) => kind === method.kind) && !shown.some((each) => isSameMethod(each, method)),
  );
  const fresh = entry.methods
    .filter(
      (_, index) =>
        ![...old, ...shown.slice(0, index)].some((each) => isSameMethod(each, shown[index] ?? each)),
    )
    .map((method) => ({
      ...method,
      channelId: removed.find(({ kind }) => kind === method.kind)?.channelId ?? null,
    }));
  const added = storeMethods(secrets, person.id, fresh, []);
  const timeZone = entry.timeZone ?? person.timeZone;
  const contactMethods = [...old.filter((method) => !removed.includes(method)), ...added];
  return {
    after: { ...person, email: emailAfter(before, contactMethods), timeZone, contactMethods },
    changes: [
      ...added.map((method) => `Add ${describe(method)}`),
      ...removed.map((method) => `Remove ${describe(method)}`),
      ...(timeZone === person.timeZone ? [] : [`Set time zone to ${timeZone}`]),
    ],
  };
}

function teamNames(cells: string[], known: Map<string, unknown>): string[] {
  return cells
    .flatMap((cell) => cell.split(/[;|\r\n]/))
    .flatMap((part) => (known.has(keyOf(part)) ? part : part.split(',')))
    .map(oneLine)
    .filter(Boolean);
}

/** What importing would do. People and teams are matched by name, in any letter case. */
export function planImport(
  secrets: Secrets,
  entries: Entry[],
  existing: { people: StoredRecipient[]; teams: Team[] },
): ImportPlan {
  const people = new Map(existing.people.map((person) => [keyOf(person.name), person]));
  const teams = new Map<string, Revision<Team>>(
    existing.teams.map((team) => [keyOf(team.name), { before: team, after: team }]),
  );
  const firstRows = new Map<string, number>();
  const plan: ImportPlan = { rows: [], errors: [], people: [], teams: [] };

  for (const entry of entries) {
    const { row, name } = entry;
    const errors = [...entry.errors];
    const refuse = (message: string): number => errors.push({ row, column: null, message });
    const [before, firstRow] = [people.get(keyOf(name)), firstRows.get(keyOf(name))];
    if (name && firstRow)
      refuse(`“${name}” is also in row ${firstRow}. Join the rows, or tell the names apart`);
    else firstRows.set(keyOf(name), row);

    // Cut short, since a row with so many is refused anyway.
    const { after, changes } = revise(
      secrets,
      { ...entry, methods: entry.methods.slice(0, MOST_METHODS) },
      before,
    );
    if (Math.max(after.contactMethods.length, entry.methods.length) > MOST_METHODS)
      refuse(`A person may have ${MOST_METHODS} contact methods at most`);
    const wanted = teamNames(entry.teamCells, teams);
    if (wanted.length > MOST_TEAMS_IN_ROW) refuse(`A row may name ${MOST_TEAMS_IN_ROW} teams at most`);
    if (wanted.some((team) => !nameSchema.safeParse(team).success))
      refuse('A team’s name may have 100 characters at most');
    const isRevised = !before || changes.length > 0;

    for (const teamName of errors.length > 0 ? [] : wanted) {
      const team = teams.get(keyOf(teamName)) ?? {
        after: { id: newId(), name: teamName, recipientIds: [] as string[] },
      };
      const { recipientIds } = team.after;
      if (recipientIds.includes(after.id)) continue;
      if (recipientIds.length >= MOST_MEMBERS)
        refuse(`The team “${team.after.name}” is full, with ${MOST_MEMBERS} members`);
      teams.set(keyOf(teamName), {
        ...team,
        after: { ...team.after, recipientIds: [...recipientIds, after.id] },
      });
      changes.push(`Join ${team.after.name}`);
    }
    plan.errors.push(...errors);
    if (errors.length > 0) continue;
    if (isRevised) plan.people.push({ before, after });
    const action = !before ? 'create' : changes.length > 0 ? 'update' : 'unchanged';
    plan.rows.push({ row, name: after.name, action, changes });
  }
  return { ...plan, teams: [...teams.values()].filter(({ before, after }) => before !== after) };
}
