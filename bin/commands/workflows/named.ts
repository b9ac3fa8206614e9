export interface Named {
  id: string;
  name: string;
  number?: number;
}

/** By its name in any letter case, or else by its id or number. */
export function named<Item extends Named>(items: Item[], given: string): Item | undefined {
  const wanted = given.trim().toLowerCase();
  return (
    items.find(({ name }) => name.toLowerCase() === wanted) ??
    items.find(({ id, number }) => id === wanted || number === Number(wanted.replace(/^#/, '')))
  );
}
