import ts from "typescript";

/** Those of a strict project of a user. */
export const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es2023.d.ts", "lib.dom.d.ts"],
  types: [],
};

/** What a symbol stands for, through any imports and re-exports. */
export function targetOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The exports, by name, of a file or of a `declare module`. */
export function exportsOf(program: ts.Program, module: string): Map<string, ts.Symbol> {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(module);
  const symbol = file
    ? checker.getSymbolAtLocation(file)
    : checker.getAmbientModules().find(({ name }) => name === `"${module}"`);
  if (!symbol) throw new Error(`There is no module ${module}.`);
  return new Map(checker.getExportsOfModule(symbol).map((item) => [item.name, targetOf(checker, item)]));
}
