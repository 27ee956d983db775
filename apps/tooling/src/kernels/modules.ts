// Reads kernel sources, and finds what a top-level name means.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

export type Declaration = ts.FunctionDeclaration | ts.VariableDeclaration | ts.InterfaceDeclaration;

const parsed = new Map<string, ts.SourceFile>();

export function parse(path: string): ts.SourceFile {
  const file = parsed.get(path) ?? ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  parsed.set(path, file);
  return file;
}

function follow({ moduleSpecifier }: ts.ImportDeclaration | ts.ExportDeclaration, from: ts.SourceFile): ts.SourceFile {
  const specifier = (moduleSpecifier as ts.StringLiteral).text;
  const entry = /^@optisphere\/([^/]+)\/(.+)$/.exec(specifier);
  const packages = from.fileName.slice(0, from.fileName.lastIndexOf("/packages/"));
  if (entry) return parse(`${packages}/packages/${entry[1]}/src/${entry[2]}.ts`);
  return parse(resolve(dirname(from.fileName), specifier.replace(/\.js$/, ".ts")));
}

function namesIn(statement: ts.ImportDeclaration | ts.ExportDeclaration): readonly ts.Identifier[] {
  const list = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
  return list && "elements" in list ? list.elements.map(({ name }) => name as ts.Identifier) : [];
}

export function findDeclaration(file: ts.SourceFile, name: string): Declaration | undefined {
  for (const statement of file.statements) {
    if (ts.isFunctionDeclaration(statement) || ts.isInterfaceDeclaration(statement)) {
      if (statement.name?.text === name) return statement;
    } else if (ts.isVariableStatement(statement)) {
      const found = statement.declarationList.declarations.find((variable) => variable.name.getText() === name);
      if (found) return found;
    } else if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
      if (namesIn(statement).some(({ text }) => text === name)) return findDeclaration(follow(statement, file), name);
    }
  }
  return undefined;
}

/** The functions that an entry lists as `export { … } from`. */
export function exportedFunctions(entry: ts.SourceFile): ts.FunctionDeclaration[] {
  const names = entry.statements.filter(ts.isExportDeclaration).flatMap(namesIn);
  return names.map(({ text }) => findDeclaration(entry, text) as ts.FunctionDeclaration);
}

/** An interface's fields, inherited ones first. */
export function fieldsOf(declaration: ts.InterfaceDeclaration): ts.PropertySignature[] {
  const parents = (declaration.heritageClauses ?? []).flatMap(({ types }) =>
    types.map((type) => findDeclaration(declaration.getSourceFile(), type.getText()) as ts.InterfaceDeclaration),
  );
  return [...parents.flatMap(fieldsOf), ...declaration.members.filter(ts.isPropertySignature)];
}

export class KernelError extends Error {}

/** Adds the place in the source to whatever `work` throws. */
export function at<Result>(node: ts.Node, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof KernelError) throw cause;
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    throw new KernelError(
      `${file.fileName}:${line + 1}: ${(cause as Error).message}, in ${node.getText().slice(0, 80)}`,
    );
  }
}
