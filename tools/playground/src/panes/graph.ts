import { button, make } from "../dom.js";
import { drawGraph } from "../graph/draw.js";
import { hint, type Pane } from "./pane.js";

const ZOOM_STEP = 1.25;
const SMALLEST_LEGIBLE = 0.45;
const ZOOM_OF_LARGE_GRAPH = 0.7;

/** Undefined while the graph is fitted to the pane. */
let zoom: number | undefined;

function scaleOf(svg: SVGSVGElement): number {
  return svg.getScreenCTM()?.a ?? 1;
}

/** What is in the middle of the canvas stays there. */
function setZoom(canvas: HTMLElement, svg: SVGSVGElement, value: number | undefined): void {
  const across = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
  const down = (canvas.scrollTop + canvas.clientHeight / 2) / canvas.scrollHeight;
  zoom = value;
  svg.classList.toggle("fitted", zoom === undefined);
  svg.style.width = `${svg.viewBox.baseVal.width * (zoom ?? 1)}px`;
  canvas.scrollTo(
    across * canvas.scrollWidth - canvas.clientWidth / 2,
    down * canvas.scrollHeight - canvas.clientHeight / 2,
  );
}

function zoomButtons(canvas: HTMLElement, svg: SVGSVGElement): HTMLElement {
  const zoomBy = (factor: number) => () => {
    setZoom(canvas, svg, Math.min(3, Math.max(0.05, factor * scaleOf(svg))));
  };
  return make(
    "div",
    "zoom",
    Object.assign(button("", zoomBy(1 / ZOOM_STEP), "−"), { ariaLabel: "Zoom out" }),
    button("", setZoom.bind(undefined, canvas, svg, undefined), "Fit"),
    Object.assign(button("", zoomBy(ZOOM_STEP), "+"), { ariaLabel: "Zoom in" }),
  );
}

export const graphPane: Pane = async (state, { runner, editor }) => {
  const layout = await runner.run("layOutGraph", state);
  return (output) => {
    if (layout.nodes.length === 0) {
      output.replaceChildren(hint("Add a component, and the flow of its data appears here."));
      return;
    }
    const earlier = output.querySelector(".canvas");
    const scroll = { left: earlier?.scrollLeft ?? 0, top: earlier?.scrollTop ?? 0 };
    const svg = drawGraph(layout, ({ address }) => {
      editor.revealBlock(address);
    });
    const canvas = make("div", "canvas", svg);
    canvas.addEventListener("mousemove", ({ buttons, movementX, movementY }) => {
      if (buttons === 1) canvas.scrollBy(-movementX, -movementY);
    });
    output.replaceChildren(canvas, zoomButtons(canvas, svg));
    setZoom(canvas, svg, earlier === null || zoom === ZOOM_OF_LARGE_GRAPH ? undefined : zoom);
    if (zoom === undefined && scaleOf(svg) < SMALLEST_LEGIBLE) setZoom(canvas, svg, ZOOM_OF_LARGE_GRAPH);
    canvas.scrollTo(scroll);
  };
};
