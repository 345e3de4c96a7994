// What a mapping makes of a message.
import { highlightCode } from "@lezer/highlight";
import { make, shorten } from "../dom.js";
import { HIGHLIGHTER, LANGUAGES } from "../editor/languages.js";
import { hint, type Pane } from "./pane.js";

const LONGEST_COLOURED = 20_000;
const LONGEST_SHOWN = 400_000;

function showJson(json: string): HTMLElement {
  if (json.length > LONGEST_COLOURED) return make("pre", "", shorten(json, LONGEST_SHOWN));
  const block = make("pre", "");
  const addText = (text: string, classes: string) => {
    block.append(classes === "" ? text : make("span", classes, text));
  };
  highlightCode(json, LANGUAGES.json.parser.parse(json), HIGHLIGHTER, addText, addText.bind(undefined, "\n", ""));
  return block;
}

function section(title: string, content: HTMLElement): HTMLElement {
  return make("section", "result", make("h2", "", title), content);
}

export const resultPane: Pane = async (state, { runner }) => {
  const message = await runner.run("runMapping", state);
  return (output) => {
    if (message === null) {
      output.replaceChildren(section("Result", hint("The mapping deletes this message.")));
      return;
    }
    const { content, isJson, metadata } = message;
    output.replaceChildren(
      isJson ? section("Result", showJson(content)) : section("Result, as text", make("pre", "", content)),
    );
    if (metadata !== "{}") output.append(section("Its metadata", showJson(metadata)));
  };
};
