// Prints kernels as plain JavaScript, with a variable for each lane. They use `doubles`, `ints` and `bytes`.
import { type Expression, lanesOf, type Place, type Routine, type Statement, type Variable } from "./program.js";

const eachLane = (lanes: number, print: (lane: number) => string): string[] =>
  Array.from({ length: lanes }, (_, lane) => print(lane));

const nameOf = ({ name, type }: Variable, lane: number): string => (lanesOf(type) === 1 ? name : `${name}$${lane}`);

function cellOf({ cell, address, index }: Place, lane: number): string {
  if (cell === "double") return `doubles[${print(address)}${lane === 0 ? "" : ` + ${lane}`}]`;
  return cell === "int"
    ? `ints[2 * ${print(address)} + ${print(index)}]`
    : `bytes[8 * ${print(address)} + ${print(index)}]`;
}

function print(node: Expression, lane = 0): string {
  switch (node.op) {
    case "constant":
      return node.type === "bool" ? String(node.value !== 0) : `(${node.value})`;
    case "variable":
      return nameOf(node, lane);
    case "binary": {
      const result = `(${print(node.left, lane)} ${node.operator.replace(/^[=!]=$/, "$&=")} ${print(node.right, lane)})`;
      // Products and remainders of whole numbers could be −0, which would make the engine fall back on doubles.
      return node.type === "int" && /[*/%]/.test(node.operator) ? `(${result} | 0)` : result;
    }
    case "negate":
      return `(-${print(node.operand, lane)})`;
    case "not":
      return `(!${print(node.operand)})`;
    case "abs":
    case "sqrt":
      return `Math.${node.op}(${print(node.operand, lane)})`;
    case "swap":
      return print(node.operand, lane ^ 1);
    case "convert":
      return node.type === "int" ? `(${print(node.operand)} | 0)` : print(node.operand);
    case "splat":
      return print(node.operand);
    case "pair":
      return print(lane % 2 === 0 ? node.re : node.im);
    case "lane":
      return print(node.operand, node.lane);
    case "select":
      return `(${print(node.test)} ? ${print(node.yes, lane)} : ${print(node.no, lane)})`;
    case "load":
      return cellOf(node.place, lane);
  }
}

/** All lanes are read before any is written, if a later one could see an earlier one's result. */
function assign(targets: string[], value: Expression, hazard: string): string {
  const values = eachLane(targets.length, (lane) => print(value, lane));
  if (!values.slice(1).some((text) => text.includes(hazard)))
    return targets.map((to, i) => `${to} = ${values[i]};`).join(" ");
  const reads = values.map((text, i) => `const lane${i} = ${text};`).join(" ");
  return `{ ${reads} ${targets.map((to, i) => `${to} = lane${i};`).join(" ")} }`;
}

const block = (statements: Statement[]): string => `{\n${statements.map(statement).join("\n")}\n}`;

function statement(node: Statement): string {
  switch (node.op) {
    case "assign": {
      const targets = eachLane(lanesOf(node.target.type), (lane) => nameOf(node.target, lane));
      return assign(targets, node.value, targets[0]);
    }
    case "store":
      return assign(
        eachLane(lanesOf(node.value.type), (lane) => cellOf(node.place, lane)),
        node.value,
        "doubles",
      );
    case "if":
      return `if (${print(node.test)}) ${block(node.yes)}${node.no.length > 0 ? ` else ${block(node.no)}` : ""}`;
    case "doWhile":
      return `do ${block(node.body)} while (${print(node.test)});`;
    case "block":
      return `${node.label}: ${block(node.body)}`;
    case "exit":
      return `break ${node.label};`;
    case "call":
      return `${node.target ? `${node.target.name} = ` : ""}${node.name}(${node.values.map((value) => print(value)).join(", ")});`;
    case "return":
      return `return ${node.value ? print(node.value) : ""};`;
  }
}

/** The body of a function that returns the exported kernels. */
export function emitJavaScript(routines: readonly Routine[]): string {
  const functions = routines.map(({ name, parameters, locals, body }) => {
    const names = locals.flatMap((local) => eachLane(lanesOf(local.type), (lane) => nameOf(local, lane)));
    const declarations = names.length > 0 ? `let ${names.join(", ")};\n` : "";
    return `function ${name}(${parameters.map((parameter) => parameter.name).join(", ")}) {\n${declarations}${body.map(statement).join("\n")}\n}`;
  });
  const exported = routines.filter((routine) => routine.exported).map(({ name }) => name);
  return `${functions.join("\n")}\nreturn { ${exported.join(", ")} };`;
}
