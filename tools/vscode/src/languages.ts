// The language ids that go to the server. Other extensions bring `grafana-alloy` and `helm`.
import * as vscode from "vscode";

export const ownLanguages = ["alloy", "grafana-alloy", "bloblang"];

/** Those that configs are embedded in; none if the user has turned that off. */
export function hostLanguages(): string[] {
  const isOn = vscode.workspace.getConfiguration("oxbow").get<boolean>("embedded");
  return isOn ? ["yaml", "dockercompose", "helm", "markdown"] : [];
}

export function selectorOf(languages: string[]): { language: string; scheme: string }[] {
  return languages.flatMap((language) => [
    { language, scheme: "file" },
    { language, scheme: "untitled" },
  ]);
}
