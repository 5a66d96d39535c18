// A dependency graph, with each component on a ring of its own, and the pairs on no cycle on another.

import type { JSX } from "preact";

interface Props {
  nodes: [number, number | null | undefined][];
  edges: [number, number][];
}

interface Spot {
  x: number;
  y: number;
  /** The direction away from its ring's centre. */
  angle: number;
  component: number | undefined;
}

const RADIUS = 13;
const SPACING = 58;
const MARGIN = 38;

function layOut(nodes: Props["nodes"]): { spots: Map<number, Spot>; width: number; height: number } {
  const components = [...new Set(nodes.map(([, component]) => component ?? undefined))];
  const rings = components.map((component) => {
    const members = nodes.filter(([, own]) => (own ?? undefined) === component).map(([number]) => number);
    return {
      component,
      members,
      radius: members.length < 2 ? 0 : Math.max(30, (members.length * SPACING) / (2 * Math.PI)),
    };
  });
  const height = 2 * (Math.max(...rings.map(({ radius }) => radius)) + MARGIN);
  const spots = new Map<number, Spot>();
  let left = 0;
  for (const { component, members, radius } of rings) {
    for (const [index, number] of members.entries()) {
      const angle = (2 * Math.PI * index) / members.length - Math.PI / 2;
      spots.set(number, {
        x: left + MARGIN + radius * (1 + Math.cos(angle)),
        y: height / 2 + radius * Math.sin(angle),
        angle,
        component,
      });
    }
    left += 2 * (radius + MARGIN);
  }
  return { spots, width: left, height };
}

function around({ x, y }: Spot, angle: number, distance: number): string {
  return `${(x + distance * Math.cos(angle)).toFixed(1)} ${(y + distance * Math.sin(angle)).toFixed(1)}`;
}

function arrow(from: Spot, to: Spot): string {
  if (from === to) {
    const [out, back] = [from.angle - 0.5, from.angle + 0.5];
    return `M${around(from, out, RADIUS)}C${around(from, out, 40)} ${around(from, back, 40)} ${around(from, back, RADIUS + 1)}`;
  }
  // Bent a little, so that the arrows there and back stay apart.
  const [angle, length] = [Math.atan2(to.y - from.y, to.x - from.x), Math.hypot(to.x - from.x, to.y - from.y)];
  return `M${around(from, angle + 0.3, RADIUS)}Q${around(from, angle + 0.16, length / 2)} ${around(to, angle + Math.PI - 0.3, RADIUS + 1)}`;
}

export function Graph({ nodes, edges }: Props): JSX.Element {
  const { spots, width, height } = layOut(nodes);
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
      role="img"
      aria-label={`Dependency graph: ${description.join("; ")}`}
    >
      <marker id="arrowhead" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto">
        <path d="M0 1L8 4L0 7z" />
      </marker>
      {edges.map(([first, second]) => {
        const [from, to] = [spots.get(first), spots.get(second)];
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
        <g key={number} class={component === undefined ? "node" : "node cyclic"}>
          <circle cx={x} cy={y} r={RADIUS} />
          <text x={x} y={y}>
            {number}
          </text>
        </g>
      ))}
    </svg>
  );
}
