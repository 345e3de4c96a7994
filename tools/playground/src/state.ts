// All that the user has chosen or typed: what a link holds.

/** Those of the catalog, newest first. The build defines it. */
declare const RELEASES: string[];

/** The first of each is its default. */
export const CHOICES = {
  language: ["alloy", "bloblang"],
  release: ["", ...RELEASES],
  stability: ["generally-available", "public-preview", "experimental"],
  dialect: ["", "benthos", "connect", "bento"],
  pane: ["trace", "graph", "result", "tree"],
} as const;

export type Language = (typeof CHOICES.language)[number];

export type State = { [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number] } & {
  text: string;
  /** The component where a trace starts. */
  at: string;
  labels: string;
  lines: string;
  env: string;
  message: string;
  metadata: string;
};

export const BLANK: State = {
  language: "alloy",
  release: "",
  stability: "generally-available",
  dialect: "",
  pane: "trace",
  text: "",
  at: "",
  labels: "",
  lines: "",
  env: "",
  message: "",
  metadata: "",
};

/** In characters. The editor draws only what is in view, but the browser lays out all of a plain field. */
export const LONGEST_TEXT = 1_000_000;
export const LONGEST_FIELD = 100_000;

export const FILE_NAMES: Record<Language, string> = { alloy: "config.alloy", bloblang: "mapping.blobl" };

/** Missing fields get their defaults, and unknown ones are ignored. Throws if a field has an impossible value. */
export function stateFrom(data: unknown): State {
  if (typeof data !== "object" || data === null || !("text" in data)) throw new Error("it has no config in it");
  const allowed: Partial<Record<string, readonly string[]>> = CHOICES;
  const fields: Record<string, string> = {};
  for (const [key, value] of Object.entries(data)) {
    if (!Object.hasOwn(BLANK, key)) continue;
    if (typeof value !== "string" || allowed[key]?.includes(value) === false) {
      throw new Error(`its \`${key}\` is not one that this playground knows`);
    }
    const longest = key === "text" ? LONGEST_TEXT : LONGEST_FIELD;
    if (value.length > longest)
      throw new Error(`its \`${key}\` has more than ${longest.toLocaleString("en")} characters`);
    fields[key] = value.replace(/\r\n?/g, "\n"); // As the editor will have it.
  }
  return { ...BLANK, ...fields };
}

/** The `.oxbow.toml` that stands for the choices. */
export function settingsOf({ release, stability, dialect }: State): string {
  return [
    "[check]",
    "community = true",
    `stability = "${stability}"`,
    release === "" ? "" : `alloy-version = "${release}"`,
    "[bloblang]",
    dialect === "" ? "" : `dialect = "${dialect}"`,
    "",
  ].join("\n");
}
