// A kernel module after inlining and unrolling: what the three emitters print.

/** A number is that many doubles side by side: 1 for a real, 2 for a complex number, or a whole vector. */
export type Type = "int" | "address" | "bool" | number;

export type Operator = "+" | "-" | "*" | "/" | "%" | "&" | "<<" | ">>" | Comparison | "&&" | "||";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";

export interface Variable {
  readonly op: "variable";
  readonly type: Type;
  readonly name: string;
  readonly mutable: boolean;
}

/** Cell number `index` from `address`. Addresses count doubles. */
export interface Place {
  readonly cell: "double" | "int" | "byte";
  readonly address: Expression;
  readonly index: Expression;
}

export type Expression = Variable | (Node & { readonly type: Type });

type Node =
  | { readonly op: "constant"; readonly value: number }
  | { readonly op: "binary"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly op: "negate" | "not" | "abs" | "sqrt" | "swap" | "convert" | "splat"; readonly operand: Expression }
  | { readonly op: "pair"; readonly re: Expression; readonly im: Expression }
  | { readonly op: "lane"; readonly operand: Expression; readonly lane: number }
  | { readonly op: "select"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly op: "load"; readonly place: Place };

export type Statement =
  | { readonly op: "assign"; readonly target: Variable; readonly value: Expression }
  | { readonly op: "store"; readonly place: Place; readonly value: Expression }
  | { readonly op: "if"; readonly test: Expression; readonly yes: Statement[]; readonly no: Statement[] }
  | { readonly op: "doWhile"; readonly body: Statement[]; readonly test: Expression }
  | { readonly op: "block"; readonly label: string; readonly body: Statement[] }
  | { readonly op: "exit"; readonly label: string }
  | { readonly op: "call"; readonly name: string; readonly values: Expression[]; readonly target?: Variable }
  | { readonly op: "return"; readonly value?: Expression };

/** A parameter as callers see it: a scalar, or an object whose fields are passed one by one. */
export interface Parameter {
  readonly name: string;
  readonly type: Type | { readonly name: string; readonly type: Type }[];
}

export interface Routine {
  readonly name: string;
  readonly exported: boolean;
  readonly signature: Parameter[];
  readonly parameters: Variable[];
  readonly locals: Variable[];
  readonly result?: Type;
  body: Statement[];
}

export const constant = (value: number, type: Type = "int"): Expression => ({ op: "constant", type, value });

export const lanesOf = (type: Type): number => (typeof type === "number" ? type : 1);

/** An expression as a sum of a varying part, if any, and a whole number. */
export function splitOffset(expression: Expression): [Expression | undefined, number] {
  if (expression.op === "constant") return [undefined, expression.value];
  if (expression.op === "binary" && expression.operator === "+" && expression.right.op === "constant") {
    return [expression.left, expression.right.value];
  }
  return [expression, 0];
}
