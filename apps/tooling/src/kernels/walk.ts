// Reading and rewriting compiled kernels.
import type { Expression, Place, Statement } from "./program.js";

type Change = (node: Expression) => Expression;

/** Stands for the heap among the names that are read or written. */
export const MEMORY = "(memory)";

const mapPlace = ({ cell, address, index }: Place, change: Change): Place => ({
  cell,
  address: change(address),
  index: change(index),
});

/** The expression with `change` applied to each part of it, innermost first. */
export function rewrite(node: Expression, change: Change): Expression {
  const part: Change = (inner) => rewrite(inner, change);
  if (node.op === "load") return change({ ...node, place: mapPlace(node.place, part) });
  const isExpression = (value: unknown): value is Expression => typeof value === "object";
  const fields = Object.entries(node).map(([key, value]) => [key, isExpression(value) ? part(value) : value]);
  return change(Object.fromEntries(fields) as Expression);
}

/** The statement with `change` applied to what it evaluates itself, as against in the statements that it holds. */
export function rewriteOwn(node: Statement, change: Change): Statement {
  const part: Change = (inner) => rewrite(inner, change);
  if (node.op === "store") return { ...node, place: mapPlace(node.place, part), value: part(node.value) };
  if (node.op === "call") return { ...node, values: node.values.map(part) };
  if ("test" in node) return { ...node, test: part(node.test) };
  return "value" in node && node.value ? { ...node, value: part(node.value) } : node;
}

/** The lists of statements that a statement holds. */
export const bodiesOf = (node: Statement): Statement[][] =>
  node.op === "if" ? [node.yes, node.no] : "body" in node ? [node.body] : [];

/** The statement with `change` applied to each list of statements that it holds. */
export function mapBodies(node: Statement, change: (body: Statement[]) => Statement[]): Statement {
  if (node.op === "if") return { ...node, yes: change(node.yes), no: change(node.no) };
  return "body" in node ? { ...node, body: change(node.body) } : node;
}

/** The statements and all those within them, in order. */
export const flatten = (nodes: readonly Statement[]): Statement[] =>
  nodes.flatMap((node) => [node, ...bodiesOf(node).flatMap(flatten)]);

function namesIn(visit: (change: Change) => unknown): string[] {
  const names: string[] = [];
  visit((node) => {
    if (node.op === "variable" || node.op === "load") names.push(node.op === "load" ? MEMORY : node.name);
    return node;
  });
  return names;
}

/** What an expression reads, as often as it does. */
export const readsOf = (node: Expression): string[] => namesIn((change) => rewrite(node, change));

/** What a statement reads itself, as often as it does. */
export const ownReads = (node: Statement): string[] => namesIn((change) => rewriteOwn(node, change));

/** What a statement writes itself. */
export const ownWrites = (node: Statement): string[] => [
  ...(node.op === "store" || node.op === "call" ? [MEMORY] : []),
  ...("target" in node && node.target ? [node.target.name] : []),
];
