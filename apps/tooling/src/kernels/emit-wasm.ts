// Prints kernels as WebAssembly text. Inside it, addresses count bytes.
import { type Expression, type Place, type Routine, type Statement, splitOffset, type Type } from "./program.js";

const storage = (type: Type): string => (type === 1 ? "f64" : type === 2 ? "v128" : "i32");
const shape = (type: Type): string => (type === 2 ? "f64x2" : storage(type));

const INSTRUCTIONS = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div?",
  "%": "rem?",
  "&": "and",
  "<<": "shl",
  ">>": "shr?",
  "<": "lt?",
  "<=": "le?",
  ">": "gt?",
  ">=": "ge?",
  "==": "eq",
  "!=": "ne",
  "&&": "and",
  "||": "or",
};
const CELL_SHIFTS = { double: 3, int: 2, byte: 0 };
const SWAPPED_BYTES = "8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7";

type Binary = Expression & { op: "binary" };
const isProduct = (node: Expression): node is Binary => node.op === "binary" && node.operator === "*";

class Printer {
  constructor(readonly fused: boolean) {}

  /** A whole number, times 2^shift. */
  shifted(node: Expression, shift: number): string {
    if (node.op === "constant") return `(i32.const ${node.value * 2 ** shift})`;
    return shift === 0 ? this.expression(node) : `(i32.shl ${this.expression(node)} (i32.const ${shift}))`;
  }

  /** The offset and the address of a load or a store. */
  place({ cell, address, index }: Place): string {
    const [base, doubles] = splitOffset(address);
    const [varying, cells] = splitOffset(index);
    const offset = 8 * doubles + cells * 2 ** CELL_SHIFTS[cell];
    let at = this.expression(base as Expression);
    if (varying) at = `(i32.add ${at} ${this.shifted(varying, CELL_SHIFTS[cell])})`;
    return offset < 0 ? `(i32.add ${at} (i32.const ${offset}))` : `offset=${offset} ${at}`;
  }

  binary({ type, operator, left, right }: Binary): string {
    const print = (node: Expression): string => this.expression(node);
    if (this.fused && type === 2 && (operator === "+" || operator === "-")) {
      const [product, addend] = isProduct(right) ? [right, left] : [left, right];
      if (isProduct(product) && (operator === "+" || product === right)) {
        const instruction = operator === "+" ? "madd" : "nmadd";
        return `(f64x2.relaxed_${instruction} ${print(product.left)} ${print(product.right)} ${print(addend)})`;
      }
    }
    const sign = left.type === "int" ? "_s" : left.type === "address" ? "_u" : "";
    const second = type === "address" ? this.shifted(right, 3) : print(right);
    const result = `(${shape(left.type)}.${INSTRUCTIONS[operator].replace("?", sign)} ${print(left)} ${second})`;
    return left.type === "address" && type === "int" ? `(i32.shr_s ${result} (i32.const 3))` : result;
  }

  expression(node: Expression): string {
    const print = (inner: Expression): string => this.expression(inner);
    switch (node.op) {
      case "constant":
        return node.type === 2
          ? `(v128.const f64x2 ${node.value} ${node.value})`
          : `(${storage(node.type)}.const ${node.value})`;
      case "variable":
        return `(local.get $${node.name})`;
      case "binary":
        return this.binary(node);
      case "negate":
      case "abs":
      case "sqrt":
        return `(${shape(node.type)}.${node.op === "negate" ? "neg" : node.op} ${print(node.operand)})`;
      case "not":
        return `(i32.eqz ${print(node.operand)})`;
      case "swap":
        return `(i8x16.shuffle ${SWAPPED_BYTES} ${print(node.operand)} ${print(node.operand)})`;
      case "convert":
        if (node.type === "address") return this.shifted(node.operand, 3);
        return `(${node.type === 1 ? "f64.convert_i32_s" : "i32.trunc_sat_f64_s"} ${print(node.operand)})`;
      case "splat":
        return node.operand.op === "load"
          ? `(v128.load64_splat ${this.place(node.operand.place)})`
          : `(f64x2.splat ${print(node.operand)})`;
      case "pair":
        if (node.re.op === "constant" && node.im.op === "constant")
          return `(v128.const f64x2 ${node.re.value} ${node.im.value})`;
        return `(f64x2.replace_lane 1 (f64x2.splat ${print(node.re)}) ${print(node.im)})`;
      case "lane":
        return `(f64x2.extract_lane ${node.lane} ${print(node.operand)})`;
      case "select":
        return `(select ${print(node.yes)} ${print(node.no)} ${print(node.test)})`;
      case "load":
        return `(${node.place.cell === "byte" ? "i32.load8_u" : `${storage(node.type)}.load`} ${this.place(node.place)})`;
    }
  }

  statements(nodes: readonly Statement[]): string {
    return nodes.map((node) => this.statement(node)).join("\n");
  }

  statement(node: Statement): string {
    switch (node.op) {
      case "assign":
        return `(local.set $${node.target.name} ${this.expression(node.value)})`;
      case "store":
        return `(${storage(node.value.type)}.store ${this.place(node.place)} ${this.expression(node.value)})`;
      case "if":
        return `(if ${this.expression(node.test)} (then ${this.statements(node.yes)}) (else ${this.statements(node.no)}))`;
      case "doWhile":
        return `(loop ${this.statements(node.body)} (br_if 0 ${this.expression(node.test)}))`;
      case "block":
        return `(block $${node.label} ${this.statements(node.body)})`;
      case "exit":
        return `(br $${node.label})`;
      case "call": {
        // Routines take addresses in doubles, as JavaScript passes them.
        const values = node.values.map((value) =>
          value.type === "address" ? `(i32.shr_u ${this.expression(value)} (i32.const 3))` : this.expression(value),
        );
        const call = `(call $${node.name} ${values.join(" ")})`;
        return node.target ? `(local.set $${node.target.name} ${call})` : call;
      }
      case "return":
        return `(return ${node.value ? this.expression(node.value) : ""})`;
    }
  }

  routine({ name, exported, parameters, locals, result, body }: Routine): string {
    const toBytes = parameters
      .filter(({ type }) => type === "address")
      .map((parameter) => `(local.set $${parameter.name} ${this.shifted(parameter, 3)})`);
    return [
      `(func $${name} ${exported ? `(export "${name}")` : ""}`,
      ...parameters.map((parameter) => `(param $${parameter.name} ${storage(parameter.type)})`),
      result ? `(result ${storage(result)})` : "",
      // The binary format declares a run of locals of one type in two bytes.
      ...locals
        .map((local) => `${storage(local.type)} $${local.name}`)
        .sort()
        .map((text) => `(local ${text.split(" ").reverse().join(" ")})`),
      ...toBytes,
      this.statements(body),
      result ? "(unreachable))" : ")",
    ].join("\n");
  }
}

/** With `fused`, sums of vector products use relaxed SIMD's multiply-add. */
export function emitWasm(routines: readonly Routine[], fused: boolean, shared: boolean): string {
  const printer = new Printer(fused);
  const memory = `(import "env" "memory" (memory 0 65536 ${shared ? "shared" : ""}))`;
  return `(module ${memory}\n${routines.map((routine) => printer.routine(routine)).join("\n")})`;
}
