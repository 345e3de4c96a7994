// The script of the panel's page.
import { drawGraph } from "../../../playground/src/graph/draw.js";
import { layOut } from "../../../playground/src/graph/layout.js";
import type { PageMessage, Update } from "./messages.js";

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

// A wide graph shrinks to fit the panel until its text would be too small to read, and then scrolls.
const SMALLEST_SCALE = 0.7;

const panel = acquireVsCodeApi();
const notice = document.body.appendChild(document.createElement("p"));
const canvas = document.body.appendChild(document.createElement("main"));
notice.setAttribute("role", "status");
// Most edits leave the graph as it is, and laying it out is slow.
let drawn = "";

function draw(graph: Update["graph"]): void {
  if (graph === undefined || graph.nodes.length === 0) {
    canvas.textContent = graph === undefined ? "There is no graph to show, for the reason below." : "This config has no components.";
    return;
  }
  try {
    const layout = layOut(graph, "TB");
    const svg = drawGraph(layout, (node) => {
      panel.postMessage({ kind: "chosen", node });
    });
    svg.style.minWidth = `${String(layout.width * SMALLEST_SCALE)}px`;
    canvas.replaceChildren(svg);
  } catch (error) {
    canvas.textContent = error instanceof Error ? error.message : String(error);
  }
}

window.addEventListener("message", ({ data: update }: MessageEvent<Update>) => {
  notice.textContent = update.notice;
  canvas.classList.toggle("stale", update.isStale);
  const wanted = JSON.stringify(update.graph);
  if (wanted !== drawn) draw(update.graph);
  drawn = wanted;
});
panel.postMessage({ kind: "ready" });
