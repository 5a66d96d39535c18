// A dependency graph, with each component on a ring of its own, and the pairs on no cycle on another.

import type { JSX } from "preact";
import { arrow, layOut, type Nodes, RADIUS, type Spacing } from "./rings";

interface Props {
  nodes: Nodes;
  edges: [number, number][];
  /** The pairs that a proof has taken out so far. */
  removed?: number[];
}

const SPACING: Spacing = { between: 58, margin: 38, firstAngle: -Math.PI / 2 };

export function Graph({ nodes, edges, removed = [] }: Props): JSX.Element {
  const { spots, width, height } = layOut(nodes, SPACING);
  const description = nodes.map(
    ([number]) =>
      `${number} to ${
        edges
          .filter(([from]) => from === number)
          .map(([, to]) => to)
          .join(", ") || "none"
      }`,
  );
  return (
    <svg
      class="graph"
      viewBox={`0 0 ${width} ${height}`}
      width={width}
      style={{ "--width": width }}
      role="img"
      aria-label={`Dependency graph: ${description.join("; ")}`}
    >
      <marker id="arrowhead" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto">
        <path d="M0 1L8 4L0 7z" />
      </marker>
      {edges.map(([first, second]) => {
        const [from, to] = [spots.get(first), spots.get(second)];
        if (removed.includes(first) || removed.includes(second)) return null;
        const isCyclic = from?.component !== undefined && from.component === to?.component;
        return (
          from &&
          to && (
            <path
              key={`${first} ${second}`}
              class={isCyclic ? "edge cyclic" : "edge"}
              d={arrow(from, to)}
              marker-end="url(#arrowhead)"
            />
          )
        );
      })}
      {[...spots].map(([number, { x, y, component }]) => (
        <g
          key={number}
          class={removed.includes(number) ? "node removed" : component === undefined ? "node" : "node cyclic"}
        >
          <circle cx={x} cy={y} r={RADIUS} />
          <text x={x} y={y}>
            {number}
          </text>
        </g>
      ))}
    </svg>
  );
}
