export interface GraphStep {
  id: string;
  dependsOn: string[];
}

/** The steps that any of `later` depend on, directly or not, in the workflow's order. */
export function stepsBefore<Step extends GraphStep>(steps: Step[], ...later: GraphStep[]): Step[] {
  const ids = new Set(later.flatMap(({ dependsOn }) => dependsOn));
  for (const id of ids) steps.find((step) => step.id === id)?.dependsOn.forEach((each) => ids.add(each));
  return steps.filter(({ id }) => ids.has(id));
}

/** The shortest way from a step back to itself, as ids with that step at both ends. */
export function cycleThrough(steps: GraphStep[], start: GraphStep): string[] | undefined {
  const ways = new Map([[start.id, [start.id]]]);
  for (const [id, way] of ways) {
    for (const next of steps.find((step) => step.id === id)?.dependsOn ?? []) {
      if (next === start.id) return [...way, next];
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}
