// Prints kernels as C with the vector extensions of GCC and Clang, and the JavaScript that calls them.
// packages/native/addon/kernels.h has the types and helpers that the C uses.
import type { Expression, Place, Routine, Statement, Type, Variable } from "./program.js";

/** As in glue.c. */
const MAX_VALUES = 64;

const typeName = (type?: Type): string =>
  type === undefined ? "void" : type === 1 ? "double" : typeof type === "number" ? `Lanes${type}` : "Int";

/** The prefixes keep clear of C's own words. */
const nameOf = ({ name }: Variable): string => `v_${name}`;
const routineName = (name: string): string => `k_${name}`;

function realText(value: number): string {
  if (Number.isNaN(value)) return '__builtin_nan("")';
  const size = Number.isFinite(value) ? Math.abs(value).toExponential() : "__builtin_inf()";
  return value < 0 ? `(-${size})` : size;
}

function cellOf({ cell, address, index }: Place, type: Type): string {
  const at = `(heap + ${print(address)})`;
  if (cell === "double") return `(*(Cell${type} *)${at})`;
  return `((${cell === "int" ? "IntCell" : "uint8_t"} *)${at})[${print(index)}]`;
}

const WHOLE_HELPERS: Record<string, string> = { "/": "quotient", "%": "modulo", "<<": "shiftLeft" };

function print(node: Expression): string {
  const { type } = node;
  switch (node.op) {
    case "constant":
      if (typeof type !== "number") return `(Int)${node.value}`;
      return type === 1 ? realText(node.value) : `splat${type}(${realText(node.value)})`;
    case "variable":
      return nameOf(node);
    case "binary": {
      const [left, right] = [print(node.left), print(node.right)];
      const helper = type === "int" && WHOLE_HELPERS[node.operator];
      return helper ? `${helper}(${left}, ${right})` : `(${left} ${node.operator} ${right})`;
    }
    case "negate":
      return `(-${print(node.operand)})`;
    case "not":
      return `(!${print(node.operand)})`;
    case "abs":
    case "sqrt":
    case "swap":
    case "splat":
      return `${node.op}${typeof type === "number" ? type : "Int"}(${print(node.operand)})`;
    case "convert":
      return `${type === "int" ? "towardsZero" : `(${typeName(type)})`}(${print(node.operand)})`;
    case "pair":
      return `pairs${type}(${print(node.re)}, ${print(node.im)})`;
    case "lane":
      return `${print(node.operand)}[${node.lane}]`;
    case "select":
      return `(${print(node.test)} ? ${print(node.yes)} : ${print(node.no)})`;
    case "load":
      return type === "int" ? `(Int)${cellOf(node.place, type)}` : cellOf(node.place, type);
  }
}

const block = (statements: Statement[]): string => `{\n${statements.map(statement).join("\n")}\n}`;
const callOf = (name: string, values: string[]): string => `${routineName(name)}(${["heap", ...values].join(", ")})`;
/** Clang warns of a comparison in two pairs of brackets. */
const condition = (test: Expression): string =>
  test.op === "binary" && test.type === "bool" ? print(test) : `(${print(test)})`;

function statement(node: Statement): string {
  switch (node.op) {
    case "assign":
      return `${nameOf(node.target)} = ${print(node.value)};`;
    case "store":
      return `${cellOf(node.place, node.value.type)} = ${print(node.value)};`;
    case "if":
      return `if ${condition(node.test)} ${block(node.yes)}${node.no.length > 0 ? ` else ${block(node.no)}` : ""}`;
    case "doWhile":
      return `do ${block(node.body)} while ${condition(node.test)};`;
    case "block":
      return `${block(node.body)}\n${node.label}: UNUSED;`;
    case "exit":
      return `goto ${node.label};`;
    case "call":
      return `${node.target ? `${nameOf(node.target)} = ` : ""}${callOf(node.name, node.values.map(print))};`;
    case "return":
      return node.value ? `return ${print(node.value)};` : "return;";
  }
}

function head({ name, parameters, result }: Routine): string {
  const declared = parameters.map((parameter) => `, UNUSED ${typeName(parameter.type)} ${nameOf(parameter)}`);
  return `ROUTINE ${typeName(result)} ${routineName(name)}(UNUSED double *heap${declared.join("")})`;
}

function definition(routine: Routine): string {
  const locals = routine.locals.map((local) => `UNUSED ${typeName(local.type)} ${nameOf(local)} = {0};\n`);
  const end = routine.result === undefined ? "" : "\n__builtin_unreachable();";
  return `${head(routine)} {\n${locals.join("")}${routine.body.map(statement).join("\n")}${end}\n}`;
}

/** Reads a kernel's arguments from `values`, and leaves its result in the first. */
function dispatchCase({ name, parameters, result }: Routine, index: number): string {
  if (parameters.length > MAX_VALUES) throw new Error(`${name} takes more than ${MAX_VALUES} values`);
  const values = parameters.map(({ type }, i) => (type === 1 ? `values[${i}]` : `towardsZero(values[${i}])`));
  return `case ${index}: ${result === undefined ? "" : "values[0] = "}${callOf(name, values)}; break;`;
}

const exportedOf = (routines: readonly Routine[]): Routine[] => routines.filter(({ exported }) => exported);

/** One translation unit. Its only outside name is `symbol`, an `Entry` of glue.c. */
export function emitC(routines: readonly Routine[], symbol: string, width: number): string {
  return `#define WIDTH ${width}
#include "../kernels.h"

${routines.map((routine) => `${head(routine)};`).join("\n")}

${routines.map(definition).join("\n\n")}

void ${symbol}(int kernel, double *heap, UNUSED double *values) {
switch (kernel) {
${exportedOf(routines).map(dispatchCase).join("\n")}
}
}
`;
}

/** An object of functions that use a `Connection` of packages/native/src/addon.ts, for entry number `entry`. */
export function emitCalls(routines: readonly Routine[], entry: number): string {
  const methods = exportedOf(routines).map(({ name, parameters, result }, kernel) => {
    const writes = parameters.map(
      ({ name, type }, i) => `values[${i}] = ${name}${type === "bool" ? " ? 1 : 0" : ""}; `,
    );
    const read = result === undefined ? "" : " return values[0];";
    const names = parameters.map((parameter) => parameter.name).join(", ");
    return `  ${name}(${names}) { ${writes.join("")}choice[0] = ${entry}; choice[1] = ${kernel}; call();${read} },`;
  });
  return `{\n${methods.join("\n")}\n}`;
}
