import { join } from "node:path";
import ts from "typescript";
import { publicEntries } from "../release/workspace.js";
import { COMPILER_OPTIONS, exportsOf, targetOf } from "./type-program.js";

const statementOf = (node: ts.Node): ts.Node => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

/**
 * The public declarations of a built checkout as one file without comments: all that its entries reach, and then a
 * `declare module "released:ENTRY"` for each entry.
 */
export function recordExports(checkout: string): string {
  const entries = publicEntries(checkout).map(({ specifier, owner, file }) => ({
    specifier,
    path: join(owner.folder, "dist", file.replace(/\.js$/, ".d.ts")),
  }));
  const program = ts.createProgram(
    entries.map(({ path }) => path),
    COMPILER_OPTIONS,
  );
  const checker = program.getTypeChecker();
  const names = new Map<ts.Symbol, string>();

  const isOurs = (node: ts.Node): boolean =>
    ts.isSourceFile(statementOf(node).parent ?? node) && !program.isSourceFileDefaultLibrary(node.getSourceFile());

  /** Also queues the symbol. The prefix keeps it from hiding a global of the same name. */
  function nameOf(symbol: ts.Symbol): string {
    let name = names.get(symbol);
    if (name !== undefined) return name;
    for (name = `$${symbol.name}`; [...names.values()].includes(name); ) name += "_";
    names.set(symbol, name);
    return name;
  }

  function renamed(statement: ts.Node): string {
    const { text } = statement.getSourceFile();
    let [result, copied] = ["", statement.getStart()];
    const visit = (node: ts.Node): void => {
      const found = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      const symbol = found && targetOf(checker, found);
      if (symbol?.declarations?.some(isOurs)) {
        const start = (ts.isImportTypeNode(node.parent) ? node.parent : node).getStart();
        result += text.slice(copied, start) + nameOf(symbol);
        copied = node.end;
      }
      ts.forEachChild(node, visit);
    };
    visit(statement);
    return (result + text.slice(copied, statement.end))
      .replace(/\/\*[\s\S]*?\*\/|^(export )?(declare )?/g, "")
      .replace(/\s+/g, " ");
  }

  const modules = entries.map(({ specifier, path }) => {
    const list = [...exportsOf(program, path)].map(([name, symbol]) => `${nameOf(symbol)} as ${name}`);
    return `declare module "released:${specifier}" { export { ${list.join(", ")} } from "released"; }`;
  });
  const declarations: string[] = [];
  // The map grows as declarations name further ones.
  for (const symbol of names.keys()) declarations.push(...(symbol.declarations ?? []).map(statementOf).map(renamed));
  return `${['declare module "released" {', ...declarations, "}", ...modules].join("\n")}\n`;
}
