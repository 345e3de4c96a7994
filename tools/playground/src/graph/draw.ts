// Draws a layout as SVG, which graph.css styles. Names become text nodes, never markup.
import { idOf, type GraphNode } from "./data.js";
import type { Direction, Layout, Point } from "./layout.js";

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

const ARROW_LENGTH = 9;

/** It passes each point in the direction of the flow. */
function curveThrough(points: Point[], direction: Direction): string {
  const segments = points.map(({ x, y }, index) => {
    const last = points[index - 1];
    if (last === undefined) return `M${x},${y}`;
    const half = { x: (last.x + x) / 2, y: (last.y + y) / 2 };
    const controls = direction === "TB" ? [last.x, half.y, x, half.y] : [half.x, last.y, half.x, y];
    return `C${controls.join()} ${x},${y}`;
  });
  return segments.join(" ");
}

function drawEdge({ points, signal, middle }: Layout["edges"][number], direction: Direction): SVGGElement {
  const edge = shape("g", { class: `graph-edge graph-${signal}`, "aria-hidden": "true" });
  const [before, tip] = points.slice(-2);
  if (before === undefined || tip === undefined) return edge;
  const axis = direction === "TB" ? "y" : "x";
  const sign = tip[axis] < before[axis] ? -1 : 1;
  const base = { ...tip, [axis]: tip[axis] - sign * ARROW_LENGTH };
  const transform = `translate(${base.x},${base.y}) rotate(${axis === "y" ? 90 : 0}) scale(${sign})`;
  edge.append(
    shape("path", { d: curveThrough([...points.slice(0, -1), base], direction) }),
    shape("polygon", { points: `${ARROW_LENGTH},0 -1,-4.5 -1,4.5`, transform }),
  );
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
  const edges = layout.edges.map((edge) => ({ ...edge, element: svg.appendChild(drawEdge(edge, layout.direction)) }));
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
