/** What an event did. A repeat of a known alert did none of these, and so starts nothing. */
export const START_OCCASIONS = ['opened', 'grouped', 'raised', 'acknowledged', 'resolved', 'notice'] as const;
export type StartOccasion = (typeof START_OCCASIONS)[number];
