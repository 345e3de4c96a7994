// tools/npm/try compiles this against the installed declarations.
import { check, type Diagnostic, format, type SampleEnd, trace } from "oxbow";

export const text: string = await format("", { filename: "a.blobl" });
export const found: Diagnostic[] = await check(text, { files: { ".oxbow.toml": "" } });
export const ends: SampleEnd[] = await trace(text, { at: "loki.process.a", samples: [{ line: "a" }] });
// @ts-expect-error A trace needs its samples.
await trace(text, { at: "loki.process.a" });
