// Builds typed expressions, and folds what is known at compile time.
import { constant, type Expression, type Operator, splitOffset, type Type } from "./program.js";

export function convert(value: Expression, type: Type): Expression {
  if (value.type === type) return value;
  if (typeof type !== "number" || !(value.type === "int" || value.type === 1)) {
    throw new Error(`expected ${describe(type)}, got ${describe(value.type)}`);
  }
  if (value.op === "constant") return constant(value.value, type);
  const real: Expression = value.type === "int" ? { op: "convert", type: 1, operand: value } : value;
  return type === 1 ? real : { op: "splat", type, operand: real };
}

const describe = (type: Type): string => (typeof type === "number" ? `${type} doubles` : type);

/** Whole numbers widen to reals, and reals to vectors. */
export function unify(a: Expression, b: Expression): [Expression, Expression] {
  const rank = ({ type }: Expression): number => (typeof type === "number" ? type : 0);
  const { type } = rank(a) >= rank(b) ? a : b;
  return [convert(a, type), convert(b, type)];
}

const FOLDS: Record<Operator, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "&&": (a, b) => a && b,
  "||": (a, b) => a || b,
};

const is = (expression: Expression, value: number): boolean =>
  expression.op === "constant" && expression.value === value;
const isWhole = ({ type }: Expression): boolean => type === "int" || type === "address";

/** `/` on two whole numbers truncates here. */
export function binary(operator: Operator, a: Expression, b: Expression): Expression {
  if ((operator === "+" || operator === "-") && isWhole(a) && isWhole(b)) return wholeSum(operator, a, b);
  const [left, right] = unify(a, b);
  const type = /^([<>]=?|[=!]=)$/.test(operator) ? "bool" : left.type;
  if (left.op === "constant" && right.op === "constant") {
    const value = Number(FOLDS[operator](left.value, right.value));
    return constant(type === "int" ? Math.trunc(value) : value, type);
  }
  if (operator === "*") {
    if (is(left, 1) || (type === "int" && is(right, 0))) return right;
    if (is(right, 1) || (type === "int" && is(left, 0))) return left;
  }
  return { op: "binary", type, operator, left, right };
}

/** Keeps the constant part outermost, where it can become the offset of a load. */
function wholeSum(operator: "+" | "-", a: Expression, b: Expression): Expression {
  if (b.type === "address" && (operator === "+" || a.type === "int")) throw new Error("put the address first in a sum");
  const type = b.type === "address" ? "int" : a.type;
  const [left, leftOffset] = splitOffset(a);
  const [right, rightOffset] = splitOffset(b);
  const offset = constant(FOLDS[operator](leftOffset, rightOffset) as number);
  let varying = left;
  if (right)
    varying = !left && operator === "+" ? right : { op: "binary", type, operator, left: left ?? constant(0), right };
  if (!varying) return offset;
  return is(offset, 0) ? varying : { op: "binary", type, operator: "+", left: varying, right: offset };
}

export function select(test: Expression, a: Expression, b: Expression): Expression {
  const [yes, no] = unify(a, b);
  if (test.op === "constant") return test.value ? yes : no;
  return { op: "select", type: yes.type, test: convert(test, "bool"), yes, no };
}

export function unary(op: "negate" | "not" | "abs" | "sqrt", value: Expression): Expression {
  const operand = op === "sqrt" && value.type === "int" ? convert(value, 1) : value;
  const { type } = operand;
  if (operand.op === "constant") {
    const x = operand.value;
    return constant({ negate: 0 - x, not: 1 - x, abs: Math.abs(x), sqrt: Math.sqrt(x) }[op], type);
  }
  return op === "negate" && type === "int" ? binary("-", constant(0), operand) : { op, type, operand };
}
