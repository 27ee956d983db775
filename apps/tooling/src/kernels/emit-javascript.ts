// Prints kernels as plain JavaScript, with a variable for each lane. They use `doubles`, `ints` and `bytes`.
import {
  constant,
  type Expression,
  lanesOf,
  type Place,
  type Routine,
  type Statement,
  splitOffset,
  type Variable,
} from "./program.js";
import { simplify } from "./simplify.js";
import { mapBodies, rewriteOwn } from "./walk.js";

const variableLane = (node: Variable, lane: number): Variable =>
  lanesOf(node.type) === 1 ? node : { ...node, type: 1, name: `${node.name}$${lane}` };

function placeLane(place: Place, lane: number): Place {
  const [base, offset] = splitOffset(place.address);
  if (lane === 0 || !base) return { ...place, address: base ? place.address : constant(offset + lane, "address") };
  const right = constant(offset + lane);
  return { ...place, address: { op: "binary", type: "address", operator: "+", left: base, right } };
}

/** One lane of a vector, or a scalar itself. */
function laneOf(node: Expression, lane: number): Expression {
  if (lanesOf(node.type) === 1) return node;
  switch (node.op) {
    case "variable":
      return variableLane(node, lane);
    case "binary":
      return { ...node, type: 1, left: laneOf(node.left, lane), right: laneOf(node.right, lane) };
    case "swap":
      return laneOf(node.operand, lane ^ 1);
    case "splat":
      return node.operand;
    case "pair":
      return lane % 2 === 0 ? node.re : node.im;
    case "select":
      return { ...node, type: 1, yes: laneOf(node.yes, lane), no: laneOf(node.no, lane) };
    case "load":
      return { ...node, type: 1, place: placeLane(node.place, lane) };
    case "constant":
      return { ...node, type: 1 };
    default:
      return { ...node, type: 1, operand: laneOf(node.operand, lane) };
  }
}

/** The routine on scalars alone. All lanes are read before any is written; `simplify` drops the needless copies. */
function scalarised(routine: Routine): Routine {
  let count = 0;
  const lower = (given: Statement): Statement[] => {
    const own = rewriteOwn(given, (part) => (part.op === "lane" ? laneOf(part.operand, part.lane) : part));
    const node = mapBodies(own, (body) => body.flatMap(lower));
    if ((node.op !== "assign" && node.op !== "store") || lanesOf(node.value.type) === 1) return [node];
    const reads: Statement[] = [];
    const hold = (value: Expression): Variable => {
      const target: Variable = { op: "variable", type: value.type, name: `held$${count++}`, mutable: false };
      reads.push({ op: "assign", target, value });
      return target;
    };
    const values = Array.from({ length: lanesOf(node.value.type) }, (_, lane) => laneOf(node.value, lane));
    if (node.op === "assign") {
      const writes = (node.target.mutable ? values.map(hold) : values).map(
        (value, lane): Statement => ({ op: "assign", target: variableLane(node.target, lane), value }),
      );
      return [...reads, ...writes];
    }
    const [base, offset] = splitOffset(node.place.address);
    const place = { ...node.place, address: hold(base ?? constant(0, "address")) };
    const writes = values.map(hold).map((value, lane): Statement => {
      return { op: "store", place: placeLane(place, offset + lane), value };
    });
    return [...reads, ...writes];
  };
  return { ...routine, body: routine.body.flatMap(lower) };
}

function cellOf({ cell, address, index }: Place): string {
  if (cell === "double") return `doubles[${print(address)}]`;
  const offset = index.op === "constant" && index.value === 0 ? "" : ` + ${print(index)}`;
  return `${cell === "int" ? "ints[2" : "bytes[8"} * ${print(address)}${offset}]`;
}

function print(node: Expression): string {
  switch (node.op) {
    case "constant":
      return node.type === "bool" ? String(node.value !== 0) : `(${node.value})`;
    case "variable":
      return node.name;
    case "binary": {
      const { left, operator, right } = node;
      const result = `(${print(left)} ${operator.replace(/^[=!]=$/, "$&=")} ${print(right)})`;
      // Products and remainders of whole numbers could be −0, which would make the engine fall back on doubles.
      const isScaling = operator === "*" && [left, right].some((side) => side.op === "constant" && side.value > 0);
      return node.type === "int" && /[*/%]/.test(operator) && !isScaling ? `(${result} | 0)` : result;
    }
    case "negate":
      return `(-${print(node.operand)})`;
    case "not":
      return `(!${print(node.operand)})`;
    case "abs":
    case "sqrt":
      return `Math.${node.op}(${print(node.operand)})`;
    case "convert":
      return node.type === "int" ? `(${print(node.operand)} | 0)` : print(node.operand);
    case "select":
      return `(${print(node.test)} ? ${print(node.yes)} : ${print(node.no)})`;
    case "load":
      return cellOf(node.place);
    default:
      throw new Error(`${node.op} is left in a scalar kernel`);
  }
}

const block = (statements: Statement[]): string => `{\n${statements.map(statement).join("\n")}\n}`;

function statement(node: Statement): string {
  switch (node.op) {
    case "assign": {
      const { target, value } = node;
      const isUpdate = value.op === "binary" && /^[-+]$/.test(value.operator) && print(value.left) === target.name;
      return isUpdate
        ? `${target.name} ${value.operator}= ${print(value.right)};`
        : `${target.name} = ${print(value)};`;
    }
    case "store":
      return `${cellOf(node.place)} = ${print(node.value)};`;
    case "if":
      return `if (${print(node.test)}) ${block(node.yes)}${node.no.length > 0 ? ` else ${block(node.no)}` : ""}`;
    case "doWhile":
      return `do ${block(node.body)} while (${print(node.test)});`;
    case "block":
      return `${node.label}: ${block(node.body)}`;
    case "exit":
      return `break ${node.label};`;
    case "call":
      return `${node.target ? `${node.target.name} = ` : ""}${node.name}(${node.values.map(print).join(", ")});`;
    case "return":
      return `return ${node.value ? print(node.value) : ""};`;
  }
}

/** The body of a function that returns the exported kernels. */
export function emitJavaScript(routines: readonly Routine[]): string {
  const names = (variables: Variable[]): string => variables.map(({ name }) => name).join(", ");
  const functions = routines.map((routine) => {
    const { name, parameters, locals, body } = simplify(scalarised(routine));
    const declarations = locals.length > 0 ? `let ${names(locals)};\n` : "";
    return `function ${name}(${names(parameters)}) {\n${declarations}${body.map(statement).join("\n")}\n}`;
  });
  const exported = routines.filter((routine) => routine.exported).map(({ name }) => name);
  return `${functions.join("\n")}\nreturn { ${exported.join(", ")} };`;
}
