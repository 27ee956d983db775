// The functions that packages/sht-core/kernels/language.ts declares, and those of Math that kernels may use.
import { binary, convert, select, unary } from "./arithmetic.js";
import { constant, type Expression, lanesOf, type Place, type Type } from "./program.js";
import { expressionOf, known, NOTHING, type Value, type Writer } from "./values.js";

export interface Context {
  readonly writer: Writer;
  apply(callee: Value, values: Value[]): Value;
}

type BuiltIn = (context: Context, ...values: Value[]) => Value;

const as = (type: Type, value: Value): Expression => convert(expressionOf(value), type);
const range = (count: Value): Value[] => Array.from({ length: known(count) }, (_, i) => constant(i));

const placeOf = (cell: Place["cell"], address: Value, index: Value = constant(0)): Place => ({
  cell,
  address: as("address", address),
  index: as("int", index),
});

function store({ writer }: Context, place: Place, value: Expression): Value {
  writer.emit({ op: "store", place, value });
  return NOTHING;
}

const extreme =
  (operator: "<" | ">"): BuiltIn =>
  ({ writer }, ...values) => {
    const [a, b] = values.map((value) => expressionOf(writer.freeze("bound", value)));
    return select(binary(operator, a, b), a, b);
  };

export const BUILT_INS: Record<string, BuiltIn> = {
  loadLanes: (_, at, lanes) => ({ op: "load", type: known(lanes), place: placeOf("double", at) }),
  loadInt: (_, at, index) => ({ op: "load", type: "int", place: placeOf("int", at, index) }),
  loadByte: (_, at, index) => ({ op: "load", type: "int", place: placeOf("byte", at, index) }),
  store: (context, at, value) => store(context, placeOf("double", at), as(lanesOf(expressionOf(value).type), value)),
  storeInt: (context, at, index, value) => store(context, placeOf("int", at, index), as("int", value)),
  toAddress: (_, value) => ({ op: "convert", type: "address", operand: as("int", value) }),
  truncate: (_, value) => ({ op: "convert", type: "int", operand: as(1, value) }),
  quotient: (_, a, b) => binary("/", as("int", a), as("int", b)),
  spread: (_, value, lanes) => as(known(lanes), value),
  pairs: (_, re, im, lanes) => ({ op: "pair", type: known(lanes), re: as(1, re), im: as(1, im) }),
  swap: ({ writer }, value) => {
    const operand = expressionOf(writer.freeze("swapped", value));
    return { op: "swap", type: operand.type, operand };
  },
  laneOf: (_, value, lane) => {
    const operand = expressionOf(value);
    return operand.type === 1 ? operand : { op: "lane", type: 1, operand, lane: known(lane) };
  },
  unrolled: (_, count) => ({ op: "list", items: range(count) }),
  registers: ({ writer, apply }, count, initial) => ({
    op: "list",
    items: range(count).map((index) => {
      const value = apply(initial, [index]);
      return "type" in value ? writer.assign(writer.variable("register", value.type, true), value) : value;
    }),
  }),
  "Math.abs": (_, value) => unary("abs", expressionOf(value)),
  "Math.sqrt": (_, value) => unary("sqrt", expressionOf(value)),
  "Math.min": extreme("<"),
  "Math.max": extreme(">"),
  "Math.cos": (_, angle) => constant(Math.cos(known(angle)), 1),
  "Math.sin": (_, angle) => constant(Math.sin(known(angle)), 1),
};
