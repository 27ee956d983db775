// Turns an expression of the source into a value. Calls are left to the compiler.
import ts from "typescript";
import { binary, convert, select, unary } from "./arithmetic.js";
import { BUILT_INS, type Context } from "./built-ins.js";
import { at, findDeclaration } from "./modules.js";
import { constant, type Expression, type Operator } from "./program.js";
import { expressionOf, known, NOTHING, Scope, type Value } from "./values.js";

export interface Evaluation extends Context {
  readonly width: number;
}

export function evaluate(context: Evaluation, node: ts.Expression, scope: Scope): Value {
  return at(node, () => valueOfNode(context, node, scope));
}

function valueOfNode(context: Evaluation, node: ts.Expression, scope: Scope): Value {
  const value = (inner: ts.Expression): Value => evaluate(context, inner, scope);
  if (ts.isNumericLiteral(node)) return constant(Number(node.text), /^\d{1,9}$/.test(node.text) ? "int" : 1);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return constant(1, "bool");
  if (node.kind === ts.SyntaxKind.FalseKeyword) return constant(0, "bool");
  if (ts.isParenthesizedExpression(node)) return value(node.expression);
  if (ts.isIdentifier(node)) return scope.find(node.text) ?? topLevel(context, node);
  if (ts.isArrowFunction(node)) return { op: "function", node, scope };
  if (ts.isBinaryExpression(node)) return binaryOf(context, node, value);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unaryOf(context, node, value);
  if (ts.isConditionalExpression(node)) {
    const test = expressionOf(value(node.condition));
    if (test.op === "constant") return value(test.value ? node.whenTrue : node.whenFalse);
    return select(test, expressionOf(value(node.whenTrue)), expressionOf(value(node.whenFalse)));
  }
  if (ts.isCallExpression(node)) {
    const values = node.arguments.map(value);
    const name = node.expression.getText();
    const isBuiltIn = Object.hasOwn(BUILT_INS, name) && !scope.find(name);
    return isBuiltIn ? BUILT_INS[name](context, ...values) : context.apply(value(node.expression), values);
  }
  if (ts.isArrayLiteralExpression(node)) {
    return { op: "list", items: node.elements.map((item) => context.writer.freeze("item", value(item))) };
  }
  if (ts.isObjectLiteralExpression(node)) {
    const fields = node.properties.map((property): [string, Value] => {
      const name = property.name as ts.Identifier;
      const field = value(ts.isPropertyAssignment(property) ? property.initializer : name);
      return [name.text, context.writer.freeze(name.text, field)];
    });
    return { op: "object", fields: new Map(fields) };
  }
  if (ts.isElementAccessExpression(node))
    return memberOf(value(node.expression), known(value(node.argumentExpression)));
  if (ts.isPropertyAccessExpression(node)) {
    return node.getText() === "Math.PI" ? constant(Math.PI, 1) : memberOf(value(node.expression), node.name.text);
  }
  throw new Error("kernels have no such expression");
}

export function memberOf(owner: Value, key: string | number): Value {
  let member: Value | undefined;
  if (owner.op === "list") member = key === "length" ? constant(owner.items.length) : owner.items[key as number];
  if (owner.op === "object") member = owner.fields.get(key as string);
  if (!member) throw new Error(`there is no member ${key}`);
  return member;
}

function topLevel(context: Evaluation, name: ts.Identifier): Value {
  if (name.text === "WIDTH") return constant(context.width);
  const node = findDeclaration(name.getSourceFile(), name.text);
  if (node && ts.isFunctionDeclaration(node)) return { op: "function", node };
  if (node && ts.isVariableDeclaration(node) && node.initializer)
    return evaluate(context, node.initializer, new Scope());
  throw new Error("unknown name");
}

type Evaluator = (node: ts.Expression) => Value;

function assign({ writer }: Context, target: Value, value: Expression): Value {
  if (target.op !== "variable" || !target.mutable) throw new Error("only a `let` or a register can be assigned");
  writer.assign(target, value);
  return NOTHING;
}

/** As in JavaScript, `/` never truncates. */
function operate(operator: Operator, left: Expression, right: Expression): Expression {
  return binary(operator, operator === "/" && left.type === "int" ? convert(left, 1) : left, right);
}

function binaryOf(context: Context, node: ts.BinaryExpression, value: Evaluator): Value {
  const token = node.operatorToken.getText();
  const left = expressionOf(value(node.left));
  if ((token === "&&" || token === "||") && left.op === "constant") {
    return Boolean(left.value) === (token === "&&") ? value(node.right) : left;
  }
  const right = expressionOf(value(node.right));
  if (token === ",") throw new Error("kernels have no comma operator");
  if (token === "=") return assign(context, left, right);
  if (/^[-+*/]=$/.test(token)) return assign(context, left, operate(token[0] as Operator, left, right));
  return operate(token.replace(/^([=!]=)=$/, "$1") as Operator, left, right);
}

function unaryOf(
  context: Context,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  value: Evaluator,
): Value {
  const operand = expressionOf(value(node.operand));
  if (node.operator === ts.SyntaxKind.MinusToken) return unary("negate", operand);
  if (node.operator === ts.SyntaxKind.ExclamationToken) return unary("not", convert(operand, "bool"));
  return assign(
    context,
    operand,
    binary(node.operator === ts.SyntaxKind.PlusPlusToken ? "+" : "-", operand, constant(1)),
  );
}
