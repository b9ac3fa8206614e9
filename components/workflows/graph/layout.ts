import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';

export const BOX = { width: 156, height: 48 };

export interface Linked {
  id: string;
  dependsOn: string[];
}

export interface Drawing {
  width: number;
  height: number;
  /** The top left corner of each step's box, in the order given. */
  corners: Point[];
  /** SVG paths. */
  edges: string[];
}

/** Leaves and enters each point vertically, so that an edge never cuts the corner of a box. */
function curveThrough(points: Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const last = points[index - 1];
      if (!last) return `M${x} ${y}`;
      const middle = (last.y + y) / 2;
      return `C${last.x} ${middle} ${x} ${middle} ${x} ${y}`;
    })
    .join('');
}

/** From the top down, which suits a phone. A draft may have cycles and unknown ids, and is drawn all the same. */
export function layOut(steps: Linked[]): Drawing {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ nodesep: 12, edgesep: 12, ranksep: 32, marginx: 4, marginy: 4 });
  const indexOf = new Map(steps.map(({ id }, index) => [id, index]));
  const key = (index: number): string => `step ${index}`;
  steps.forEach((_, index) => graph.setNode(key(index), { ...BOX }));
  steps.forEach(({ dependsOn }, index) => {
    for (const from of dependsOn.map((id) => indexOf.get(id)))
      if (from !== undefined && from !== index) graph.setEdge(key(from), key(index), {});
  });
  if (steps.length > 0) layout(graph);

  const { width = 0, height = 0 } = graph.graph();
  // Dagre puts later steps on the left.
  const mirrored = ({ x = 0, y = 0 }: Partial<Point>): Point => ({ x: width - x, y });
  const centreOf = (node: string): Point => mirrored(graph.node(node));
  const edges = graph.edges().map((edge) => {
    const [from, to] = [centreOf(edge.v), centreOf(edge.w)];
    const half = (Math.sign(to.y - from.y) * BOX.height) / 2;
    // Every second point lies in a row that the edge passes, beside the boxes there.
    const passed = (graph.edge(edge).points ?? [])
      .slice(1, -1)
      .filter((_, index) => index % 2 === 1)
      .map(mirrored);
    return curveThrough([
      { x: from.x, y: from.y + half },
      ...passed.flatMap(({ x, y }) => [-half, half].map((offset) => ({ x, y: y + offset }))),
      { x: to.x, y: to.y - half },
    ]);
  });
  const corners = steps
    .map((_, index) => centreOf(key(index)))
    .map(({ x, y }) => ({ x: x - BOX.width / 2, y: y - BOX.height / 2 }));
  return { width, height, corners, edges };
}
