import access from "../examples/access.blobl";
import logs from "../examples/logs.alloy";
import mistakes from "../examples/mistakes.alloy";
import order from "../examples/order.blobl";
import pods from "../examples/pods.alloy";
import releases from "../examples/releases.alloy";
import signals from "../examples/signals.alloy";
import { BLANK, type Language, type State } from "./state.js";

const SHOP_LINES = `level=error path=/checkout email=ann@example.com
level=info path=/healthz status=200
level=info path=/cart status=200`;

const PODS = `__address__="10.4.0.17:8080"
__meta_kubernetes_namespace="shop"
__meta_kubernetes_pod_label_app="cart"
__meta_kubernetes_pod_annotation_prometheus_io_scrape="true"

__address__="10.4.0.23:5432"
__meta_kubernetes_namespace="shop"
__meta_kubernetes_pod_label_app="postgres"`;

const ORDER = `{
  "id": 1042,
  "customer": {"name": "ann berg", "email": "ann@example.com"},
  "items": [
    {"sku": "tea", "price": 4.5, "count": 4},
    {"sku": "kettle", "price": 39, "count": 1}
  ]
}`;

/** The first of each language is what a newcomer sees. */
export const EXAMPLES: { title: string; state: State }[] = [
  {
    title: "Why was this log line dropped?",
    state: { ...BLANK, text: logs, at: "loki.process.shop", labels: 'job="shop"', lines: SHOP_LINES },
  },
  {
    title: "Relabel Kubernetes pods",
    state: { ...BLANK, text: pods, at: "discovery.relabel.annotated", labels: PODS },
  },
  { title: "Metrics, logs and traces", state: { ...BLANK, text: signals, pane: "graph" } },
  { title: "Mistakes and their fixes", state: { ...BLANK, text: mistakes, pane: "graph" } },
  {
    title: "Will it run on an old release?",
    state: { ...BLANK, text: releases, release: "1.3", at: "loki.process.edge", lines: "203.0.113.7 GET /cart 200" },
  },
  {
    title: "Reshape an order",
    state: { ...BLANK, language: "bloblang", pane: "result", text: order, message: ORDER, metadata: "region=eu" },
  },
  {
    title: "Parse an access log",
    state: {
      ...BLANK,
      language: "bloblang",
      pane: "result",
      text: access,
      message: '203.0.113.7 - - [14/Mar/2025:09:26:53 +0100] "POST /checkout HTTP/1.1" 502 157',
    },
  },
];

export function firstExample(language: Language): State {
  return EXAMPLES.find(({ state }) => state.language === language)?.state ?? BLANK;
}
