// Finds a node's block among the language server's symbols, which are named as in `loki.write "main"`.

export interface BlockSymbol<Self> {
  name: string;
  children?: Self[];
}

/** `symbols` are those of the whole document, nested. */
export function locate<S extends BlockSymbol<S>>(address: string, symbols: readonly S[]): S | undefined {
  for (const symbol of symbols) {
    const id = symbol.name.replace(/ "(.*)"$/, ".$1");
    if (id === address) return symbol;
    const inner = address.startsWith(`${id}.`)
      ? locate(address.slice(id.length + 1), symbol.children ?? [])
      : undefined;
    if (inner !== undefined) return inner;
  }
  return undefined;
}
