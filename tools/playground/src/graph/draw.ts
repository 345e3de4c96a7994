// Draws a layout as SVG, which graph.css styles. Names become text nodes, never markup.
import { idOf, type GraphNode } from "./data.js";
import type { Layout, Point } from "./layout.js";

function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Each inner point is the control of a curve, so that corners are round. */
function curveAlong(points: Point[]): string {
  const segments = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${x},${y}`;
    if (next === undefined) return `L${x},${y}`;
    return `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return segments.join(" ");
}

function drawEdge({ points, signal, middle }: Layout["edges"][number]): SVGGElement {
  const edge = shape("g", { class: `graph-edge graph-${signal}`, "aria-hidden": "true" });
  edge.append(shape("path", { d: curveAlong(points) }));
  const [before, tip] = points.slice(-2);
  if (before !== undefined && tip !== undefined) {
    const degrees = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
    const transform = `translate(${tip.x},${tip.y}) rotate(${degrees})`;
    edge.append(shape("polygon", { points: "1,0 -9,-4.5 -9,4.5", transform }));
  }
  if (signal !== "other") edge.append(shape("text", { ...middle }, signal));
  return edge;
}

/** What the arrows say, for those who cannot see them. */
function describe(node: GraphNode, layout: Layout): string {
  const flows = layout.edges.flatMap(({ from, to, signal }) => {
    const target = from === node.id ? layout.nodes.find((other) => other.node.id === to) : undefined;
    return target === undefined ? [] : [`${signal === "other" ? "a value" : signal} to ${idOf(target.node)}`];
  });
  return flows.length === 0 ? node.address : `${node.address}: ${flows.join(", ")}`;
}

function drawNode({ node, captions, x, y, width, height }: Layout["nodes"][number], layout: Layout): SVGGElement {
  const firstLine = y + height / 2 - 8.5 * (captions.length - 1);
  return shape(
    "g",
    { class: "graph-node", role: "button", tabindex: 0, "data-address": node.address },
    shape("title", {}, describe(node, layout)),
    shape("rect", { x, y, width, height, rx: 8 }),
    ...captions.map((caption, line) => shape("text", { x: x + width / 2, y: firstLine + 17 * line }, caption)),
  );
}

/** `onChoose` is called for a click on a node, and for Enter or Space. */
export function drawGraph(layout: Layout, onChoose: (node: GraphNode) => void): SVGSVGElement {
  const { width, height } = layout;
  const viewBox = `0 0 ${width} ${height}`;
  const svg = shape("svg", { class: "graph", role: "group", "aria-label": "Data flow", width, height, viewBox });
  for (const { title, ...box } of layout.groups) {
    const caption = shape("text", { x: box.x + 10, y: box.y + 14 }, title);
    svg.append(shape("g", { class: "graph-group" }, shape("rect", { ...box, rx: 12 }), caption));
  }
  const edges = layout.edges.map((edge) => ({ ...edge, element: svg.appendChild(drawEdge(edge)) }));
  for (const placed of layout.nodes) {
    const { node } = placed;
    const element = svg.appendChild(drawNode(placed, layout));
    const emphasise = (isOn: boolean) => () => {
      for (const edge of edges) {
        edge.element.classList.toggle("graph-faded", isOn && edge.from !== node.id && edge.to !== node.id);
      }
    };
    element.addEventListener("pointerenter", emphasise(true));
    element.addEventListener("pointerleave", emphasise(false));
    element.addEventListener("click", () => {
      onChoose(node);
    });
    element.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      onChoose(node);
    });
  }
  return svg;
}
