// What a name can stand for while a kernel is unrolled, and the routine that is being written.
import type ts from "typescript";
import { convert } from "./arithmetic.js";
import {
  constant,
  type Expression,
  type Routine,
  type Statement,
  splitOffset,
  type Type,
  type Variable,
} from "./program.js";

export type FunctionNode = ts.FunctionDeclaration | ts.ArrowFunction;

/** Only expressions exist at run time. Lists, objects and functions are resolved by the compiler. */
export type Value =
  | Expression
  | { readonly op: "list"; readonly items: Value[] }
  | { readonly op: "object"; readonly fields: Map<string, Value> }
  | { readonly op: "function"; readonly node: FunctionNode; readonly scope?: Scope }
  | { readonly op: "nothing" };

export const NOTHING: Value = { op: "nothing" };

export class Scope {
  readonly names = new Map<string, Value>();
  constructor(readonly outer?: Scope) {}

  find(name: string): Value | undefined {
    return this.names.get(name) ?? this.outer?.find(name);
  }
}

export function expressionOf(value: Value): Expression {
  if ("type" in value) return value;
  throw new Error(`expected a number, got a ${value.op}`);
}

export function known(value: Value): number {
  if (value.op !== "constant") throw new Error("this must be known at compile time");
  return value.value;
}

const isFixed = (value: Expression): boolean =>
  value.op === "constant" ||
  (value.op === "variable" && !value.mutable) ||
  (value.op === "pair" && value.re.op === "constant" && value.im.op === "constant");

/** Collects one routine's variables and statements. */
export class Writer {
  #statements: Statement[] = [];
  #count = 0;
  /** How many run-time branches and loops are open. */
  depth = 0;

  constructor(readonly routine: Routine) {}

  emit(...statements: Statement[]): void {
    this.#statements.push(...statements);
  }

  /** What `write` emits. */
  collect(write: () => void): Statement[] {
    const outer = this.#statements;
    const inner: Statement[] = [];
    this.#statements = inner;
    write();
    this.#statements = outer;
    return inner;
  }

  branch(write: () => void): Statement[] {
    this.depth++;
    const statements = this.collect(write);
    this.depth--;
    return statements;
  }

  uniqueName(hint: string): string {
    return `${hint}_${this.#count++}`;
  }

  variable(hint: string, type: Type, mutable: boolean): Variable {
    const variable: Variable = { op: "variable", type, name: this.uniqueName(hint), mutable };
    this.routine.locals.push(variable);
    return variable;
  }

  assign(target: Variable, value: Expression): Variable {
    this.emit({ op: "assign", target, value: convert(value, target.type) });
    return target;
  }

  /** The value as it is now, computed once. A constant offset stays apart, for loads and stores to take up. */
  freeze(hint: string, value: Value): Value {
    if (!("type" in value) || isFixed(value)) return value;
    const [varying, offset] = typeof value.type === "number" ? [value, 0] : splitOffset(value);
    const base = varying as Expression;
    const left = isFixed(base) ? base : this.assign(this.variable(hint, value.type, false), base);
    return offset === 0 ? left : { op: "binary", type: value.type, operator: "+", left, right: constant(offset) };
  }
}
