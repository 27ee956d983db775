// Compiles a kernel entry for one vector width. packages/sht-core/kernels/language.ts describes the language.
import { createHash } from "node:crypto";
import ts from "typescript";
import { convert } from "./arithmetic.js";
import { type Evaluation, evaluate, memberOf } from "./evaluate.js";
import { at, exportedFunctions, fieldsOf, findDeclaration, parse } from "./modules.js";
import type { Expression, Parameter, Routine, Statement, Type, Variable } from "./program.js";
import { expressionOf, type FunctionNode, NOTHING, Scope, type Value, Writer } from "./values.js";

export function compile(entry: string, width: number): Routine[] {
  const module = new Module(exportedFunctions(parse(entry)), width);
  return [...module.routines.values()];
}

/** Changes whenever an entry's kernels do. At this width, vectors differ from complex numbers. */
export function fingerprintOf(entry: string): string {
  return createHash("sha256")
    .update(JSON.stringify(compile(entry, 4)))
    .digest("hex")
    .slice(0, 16);
}

class Module {
  readonly routines = new Map<FunctionNode, Routine>();

  constructor(
    readonly exported: ts.FunctionDeclaration[],
    readonly width: number,
  ) {
    for (const node of exported) this.routineOf(node);
  }

  typeOf(annotation?: ts.TypeNode): Type | undefined {
    const types: Record<string, Type> = {
      Int: "int",
      Address: "address",
      boolean: "bool",
      Real: 1,
      Complex: 2,
      Vector: this.width,
    };
    return annotation && types[annotation.getText()];
  }

  routineOf(node: ts.FunctionDeclaration): Routine {
    const known = this.routines.get(node);
    if (known) return known;
    const routine: Routine = {
      name: node.name?.text ?? "",
      exported: this.exported.includes(node),
      signature: node.parameters.map((parameter, index) => at(parameter, () => this.#parameterOf(parameter, index))),
      parameters: [],
      locals: [],
      result: this.typeOf(node.type),
      body: [],
    };
    if ([...this.routines.values()].some(({ name }) => name === routine.name))
      throw new Error(`${routine.name} is taken`);
    this.routines.set(node, routine);
    new Compiler(this, routine).write(node);
    return routine;
  }

  #parameterOf({ name: binding, type: annotation }: ts.ParameterDeclaration, index: number): Parameter {
    const name = ts.isIdentifier(binding) ? binding.text : `options${index}`;
    const type = this.typeOf(annotation);
    if (type) return { name, type };
    const declaration = annotation && findDeclaration(annotation.getSourceFile(), annotation.getText());
    if (!declaration || !ts.isInterfaceDeclaration(declaration))
      throw new Error("expected a scalar type or an interface");
    const fields = fieldsOf(declaration);
    return {
      name,
      type: fields.map((field) => ({ name: field.name.getText(), type: this.typeOf(field.type) as Type })),
    };
  }
}

/** A place that `return`, `break` or `continue` leaves. */
interface Exit {
  readonly label: string;
  readonly depth: number;
  isUsed: boolean;
  result?: Value;
}

interface Frame {
  readonly scope: Scope;
  /** Absent in the routine's own body. */
  readonly returnTo?: Exit;
  readonly breakTo?: Exit;
  readonly continueTo?: Exit;
}

const within = (frame: Frame): Frame => ({ ...frame, scope: new Scope(frame.scope) });

/** Writes one routine. */
class Compiler implements Evaluation {
  readonly writer: Writer;
  readonly width: number;

  constructor(
    readonly module: Module,
    routine: Routine,
  ) {
    this.writer = new Writer(routine);
    this.width = module.width;
  }

  write(node: ts.FunctionDeclaration): void {
    const { routine } = this.writer;
    const declare = (name: string, type: Type): Variable => {
      const variable: Variable = { op: "variable", type, name: this.writer.uniqueName(name), mutable: false };
      routine.parameters.push(variable);
      return variable;
    };
    const values = routine.signature.map(({ name, type }): Value => {
      if (!Array.isArray(type)) return declare(name, type);
      return { op: "object", fields: new Map(type.map((field) => [field.name, declare(field.name, field.type)])) };
    });
    routine.body = this.writer.collect(() => this.#run(node.body as ts.Block, { scope: this.#enter(node, values) }));
  }

  readonly apply = (callee: Value, values: Value[]): Value => {
    if (callee.op !== "function") throw new Error("this is not a function");
    const { node } = callee;
    if (ts.isFunctionDeclaration(node) && ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "noinline")) {
      return this.#call(this.module.routineOf(node), values);
    }
    const scope = this.#enter(node, values, callee.scope);
    const body = node.body as ts.ConciseBody;
    const result = ts.isBlock(body)
      ? this.#leavable((returnTo) => this.#run(body, { scope, returnTo })).result
      : evaluate(this, body, scope);
    return this.#typed(result ?? NOTHING, node.type);
  };

  #call({ name, signature, result }: Routine, values: Value[]): Value {
    const flat = signature.flatMap(({ type }, i): Expression[] =>
      Array.isArray(type)
        ? type.map((field) => convert(expressionOf(memberOf(values[i], field.name)), field.type))
        : [convert(expressionOf(values[i]), type)],
    );
    const target = result && this.writer.variable("result", result, false);
    this.writer.emit({ op: "call", name, values: flat, target: target || undefined });
    return target || NOTHING;
  }

  #typed(value: Value, annotation?: ts.TypeNode): Value {
    const type = this.module.typeOf(annotation);
    return type ? convert(expressionOf(value), type) : value;
  }

  #enter(node: FunctionNode, values: Value[], outer?: Scope): Scope {
    const scope = new Scope(outer);
    for (const [i, { name, type }] of node.parameters.entries())
      this.#bind(name, this.#typed(values[i], type), scope, false);
    return scope;
  }

  #bind(name: ts.BindingName, value: Value, scope: Scope, mutable: boolean): void {
    const { writer } = this;
    if (!ts.isIdentifier(name)) {
      for (const [index, element] of (name.elements as readonly ts.BindingElement[]).entries()) {
        const key = ts.isArrayBindingPattern(name) ? index : (element.propertyName ?? element.name).getText();
        this.#bind(element.name, memberOf(value, key), scope, mutable);
      }
    } else if (mutable) {
      const initial = expressionOf(value);
      scope.names.set(name.text, writer.assign(writer.variable(name.text, initial.type, true), initial));
    } else scope.names.set(name.text, writer.freeze(name.text, value));
  }

  #leavable(write: (exit: Exit) => void): Exit {
    const exit: Exit = { label: this.writer.uniqueName("end"), depth: this.writer.depth, isUsed: false };
    const body = this.writer.collect(() => write(exit));
    if (exit.isUsed) this.writer.emit({ op: "block", label: exit.label, body });
    else this.writer.emit(...body);
    return exit;
  }

  #leave(exit?: Exit): true {
    if (!exit) throw new Error("an unrolled loop cannot be left");
    exit.isUsed = true;
    this.writer.emit({ op: "exit", label: exit.label });
    return true;
  }

  /** Returns whether what follows the statement is unreachable. */
  #run(node: ts.Statement, frame: Frame): boolean {
    return at(node, () => {
      if (ts.isBlock(node)) {
        const inner = within(frame);
        return node.statements.some((statement) => this.#run(statement, inner));
      }
      if (ts.isIfStatement(node)) return this.#if(node, frame);
      if (ts.isForOfStatement(node)) return this.#unroll(node, frame);
      if (ts.isReturnStatement(node)) return this.#return(node, frame);
      if (ts.isBreakStatement(node)) return this.#leave(frame.breakTo);
      if (ts.isContinueStatement(node)) return this.#leave(frame.continueTo);
      if (ts.isExpressionStatement(node)) evaluate(this, node.expression, frame.scope);
      else if (ts.isVariableStatement(node)) this.#declare(node.declarationList, frame.scope);
      else if (ts.isForStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node))
        this.#loop(node, within(frame));
      else throw new Error("kernels have no such statement");
      return false;
    });
  }

  #declare(list: ts.VariableDeclarationList, scope: Scope): void {
    for (const { name, type, initializer } of list.declarations) {
      const value = this.#typed(evaluate(this, initializer as ts.Expression, scope), type);
      this.#bind(name, value, scope, (list.flags & ts.NodeFlags.Let) !== 0);
    }
  }

  #test(node: ts.Expression, { scope }: Frame): Expression {
    return convert(expressionOf(evaluate(this, node, scope)), "bool");
  }

  #if({ expression, thenStatement, elseStatement }: ts.IfStatement, frame: Frame): boolean {
    const test = this.#test(expression, frame);
    const run = (statement?: ts.Statement): boolean => statement !== undefined && this.#run(statement, frame);
    if (test.op === "constant") return run(test.value ? thenStatement : elseStatement);
    const [yes, no] = [thenStatement, elseStatement].map((statement) => this.writer.branch(() => run(statement)));
    this.writer.emit({ op: "if", test, yes, no });
    return false;
  }

  #unroll({ initializer, expression, statement }: ts.ForOfStatement, frame: Frame): boolean {
    const list = evaluate(this, expression, frame.scope);
    if (list.op !== "list") throw new Error("for-of takes a list that is known at compile time");
    return list.items.some((item) => {
      const scope = new Scope(frame.scope);
      this.#bind((initializer as ts.VariableDeclarationList).declarations[0].name, item, scope, false);
      return this.#run(statement, { scope, returnTo: frame.returnTo });
    });
  }

  /** Every loop tests at its end: V8 rebuilds vector constants in each turn of one whose body might not run. */
  #loop(node: ts.ForStatement | ts.WhileStatement | ts.DoStatement, frame: Frame): void {
    const { writer } = this;
    const header = ts.isForStatement(node) ? node : undefined;
    const condition = (ts.isForStatement(node) ? node.condition : node.expression) as ts.Expression;
    if (header?.initializer) this.#declare(header.initializer as ts.VariableDeclarationList, frame.scope);
    this.#leavable((breakTo) => {
      const entry = ts.isDoStatement(node) ? undefined : this.#test(condition, frame);
      let test: Expression | undefined;
      const body = writer.branch(() => {
        this.#leavable((continueTo) => this.#run(node.statement, { ...frame, breakTo, continueTo }));
        for (const step of commaList(header?.incrementor)) evaluate(this, step, frame.scope);
        test = this.#test(condition, frame);
      });
      const loop: Statement = { op: "doWhile", body, test: test as Expression };
      writer.emit(entry ? { op: "if", test: entry, yes: [loop], no: [] } : loop);
    });
  }

  #return({ expression }: ts.ReturnStatement, { scope, returnTo }: Frame): true {
    const value = expression && evaluate(this, expression, scope);
    if (!returnTo) {
      const { result } = this.writer.routine;
      this.writer.emit({ op: "return", value: value && convert(expressionOf(value), result as Type) });
    } else if (returnTo.depth === this.writer.depth && !(value && returnTo.isUsed)) returnTo.result = value;
    else if (value) throw new Error("an inlined function cannot return a value from a run-time branch");
    else this.#leave(returnTo);
    return true;
  }
}

function commaList(node?: ts.Expression): ts.Expression[] {
  if (!node) return [];
  const isList = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isList ? [...commaList(node.left), node.right] : [node];
}
