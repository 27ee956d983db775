import ts from "typescript";
import { exportsOf } from "./type-program.js";

/** Which way a value goes: an input from a user's program to us, or a result from us to it. */
type Flow = "input" | "result";

const opposite = (flow: Flow): Flow => (flow === "input" ? "result" : "input");

/** Users get these from us and hand them back, so they may gain members although functions take them. */
const HANDLES = ["$Transform", "$ParallelTransform", "$PointTransform", "$FieldTransform", "$Fitter"];

/** Users both implement and call these, whichever way our own functions pass them. */
const PLUG_INS = ["Format", "Placement", "Prior", "LinearOperator"];

const isOptional = (symbol: ts.Symbol): boolean => (symbol.flags & ts.SymbolFlags.Optional) !== 0;
const within = (place: string, problems: string[]): string[] => problems.map((problem) => place + problem);
const alternatives = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

function isPublic({ name, valueDeclaration }: ts.Symbol): boolean {
  const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return !name.startsWith("#") && !(modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier);
}

/**
 * Finds where a type breaks programs written against a released one. It walks our own objects and functions, and asks
 * the checker about all else. Assignability of the whole would not do: it lets a method narrow its parameters and an
 * option vanish, and it tells apart two copies of a class with private fields.
 */
class Comparison {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #known: Record<Flow, Map<ts.Type, Map<ts.Type, string[]>>> = { input: new Map(), result: new Map() };

  constructor(program: ts.Program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  /** The ways in which the comparisons so far have passed a released type. */
  flowsOf(released: ts.Type): Flow[] {
    return (["input", "result"] as const).filter((flow) => this.#known[flow].has(released));
  }

  types(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    const known = this.#known[flow].get(released) ?? new Map<ts.Type, string[]>();
    this.#known[flow].set(released, known);
    // The empty entry ends the walk of a type that contains itself.
    if (!known.has(current)) known.set(current, []).set(current, this.#compare(released, current, flow));
    return known.get(current) ?? [];
  }

  #compare(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    if (released === current || (released.isTypeParameter() && current.isTypeParameter())) return [];
    if (released.isTypeParameter() && current.isIntersection() && flow === "result") {
      if (current.types.some((part) => part.isTypeParameter())) return [];
    }
    const filled = this.#filled(current);
    if (filled !== current) return this.types(released, filled, flow);
    if (flow === "result" && released.flags & ts.TypeFlags.Void) return [];
    if (released.isUnion() || current.isUnion()) return this.#unions(released, current, flow);
    if (this.#isOurs(released) && this.#isOurs(current)) {
      return this.#objects(released, current, HANDLES.includes(released.symbol?.name) ? "result" : flow);
    }
    const [before, after] = [released, current].map((type) => this.#contents(type));
    const areTuples = this.#checker.isTupleType(released) && this.#checker.isTupleType(current);
    const isSameKind = areTuples
      ? flow === "result" && after.length >= before.length
      : released.symbol !== undefined && released.symbol === current.symbol;
    if (isSameKind && before.length > 0) return before.flatMap((item, i) => this.types(item, after[i], flow));
    const [from, to] = flow === "input" ? [released, current] : [current, released];
    return this.#checker.isTypeAssignableTo(from, to) ? [] : [this.#change(released, current)];
  }

  /** What a new type parameter is to code that does not name it: a type's default, or all that a call may infer. */
  #filled(type: ts.Type): ts.Type {
    if (type.flags & ts.TypeFlags.Substitution) return (type as ts.SubstitutionType).baseType;
    if (!type.isTypeParameter()) return type;
    const isOfCall = ts.isFunctionLike(type.symbol.declarations?.[0].parent);
    return (isOfCall ? type.getConstraint() : type.getDefault()) ?? type;
  }

  #unions(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    const [before, after] = [alternatives(released), alternatives(current)];
    const isListOfNames = before.filter((type) => type.isStringLiteral()).length > 1;
    const attempts =
      flow === "input"
        ? before.map((old) => after.map((type) => this.types(old, type, flow)))
        : after
            // A list of names, such as the conventions, may grow.
            .filter((type) => !(isListOfNames && type.isStringLiteral()))
            .map((type) => before.map((old) => this.types(old, type, flow)));
    const failed = attempts.filter((tries) => tries.every((problems) => problems.length > 0));
    if (failed.length === 0) return [];
    const ofMembers = failed[0].filter(([problem]) => !problem.startsWith(" was "));
    return ofMembers.sort((a, b) => a.length - b.length)[0] ?? [this.#change(released, current)];
  }

  #objects(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    const members = (type: ts.Type): Map<string, ts.Symbol> =>
      new Map(
        type
          .getProperties()
          .filter(isPublic)
          .map((member) => [member.name, member]),
      );
    const [before, after] = [members(released), members(current)];
    const problems = [...before].flatMap(([name, old]) => {
      const member = after.get(name);
      if (!member) return [`.${name} is missing`];
      if (flow === "result" && isOptional(member) && !isOptional(old)) return [`.${name} has become optional`];
      return within(`.${name}`, this.types(this.#typeOf(old), this.#typeOf(member), flow));
    });
    for (const [name, member] of flow === "input" ? after : []) {
      const old = before.get(name);
      if (!isOptional(member) && (!old || isOptional(old))) problems.push(`.${name} has become required`);
    }
    for (const { keyType, type } of this.#checker.getIndexInfosOfType(released)) {
      const index = this.#checker.getIndexInfosOfType(current).find((info) => info.keyType === keyType);
      problems.push(...within("[key]", index ? this.types(type, index.type, flow) : [" is missing"]));
    }
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      for (const old of this.#checker.getSignaturesOfType(released, kind)) {
        const tries = this.#checker.getSignaturesOfType(current, kind).map((call) => this.#calls(old, call, flow));
        if (tries.every((found) => found.length > 0)) problems.push(...(tries[0] ?? [" cannot be called"]));
      }
    }
    return problems;
  }

  #calls(released: ts.Signature, current: ts.Signature, flow: Flow): string[] {
    const problems = released.parameters.flatMap(({ name }, i) => {
      if (i >= current.parameters.length) return [`(${name}) is missing`];
      const [before, after] = [released, current].map((call) => call.getTypeParameterAtPosition(i));
      return within(`(${name})`, this.types(before, after, opposite(flow)));
    });
    const needed = ({ parameters }: ts.Signature): number =>
      parameters.filter(({ valueDeclaration: node }) => {
        return node && ts.isParameter(node) && !node.dotDotDotToken && !this.#checker.isOptionalParameter(node);
      }).length;
    if (flow === "result" && needed(current) > needed(released)) problems.push(" needs more arguments");
    return [...problems, ...within("()", this.types(released.getReturnType(), current.getReturnType(), flow))];
  }

  /** Whether this is an object or function that we declare, and not one of the language's. */
  #isOurs(type: ts.Type): boolean {
    if (type.isIntersection()) return type.types.every((part) => this.#isOurs(part));
    if (!(type.flags & ts.TypeFlags.Object) || this.#checker.isTupleType(type)) return false;
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) return true;
    return !type.symbol?.declarations?.some((node) => this.#program.isSourceFileDefaultLibrary(node.getSourceFile()));
  }

  /** What a promise, list or other container holds. */
  #contents(type: ts.Type): readonly ts.Type[] {
    const { target } = type as Partial<ts.TypeReference>;
    if (!(type.flags & ts.TypeFlags.Object) || !target?.typeParameters) return [];
    return this.#checker.getTypeArguments(type as ts.TypeReference).slice(0, target.typeParameters.length);
  }

  #typeOf(symbol: ts.Symbol): ts.Type {
    return this.#checker.getTypeOfSymbol(symbol);
  }

  #change(released: ts.Type, current: ts.Type): string {
    const [before, after] = [released, current].map((type) =>
      this.#checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias),
    );
    return ` was ${before}, and is ${after}`;
  }
}

/** A released module and today's, each as a path or the name of a `declare module`. */
export interface ModulePair {
  name: string;
  released: string;
  current: string;
}

/** Every export that has gone missing or narrowed, in words. Inputs may widen, and results may gain members. */
export function brokenExports(program: ts.Program, modules: readonly ModulePair[]): string[] {
  const checker = program.getTypeChecker();
  const comparison = new Comparison(program);
  const pairs = modules.flatMap((module) => {
    const current = exportsOf(program, module.current);
    return [...exportsOf(program, module.released)].map(([name, old]) => {
      return { place: `${module.name}: ${name}`, name, old, symbol: current.get(name) };
    });
  });
  const ofValues = pairs.flatMap(({ place, old, symbol }) => {
    if (!(old.flags & ts.SymbolFlags.Value)) return [];
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Value)) return [`${place} is missing`];
    return within(place, comparison.types(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(symbol), "result"));
  });
  // A named type is held to the ways in which the values above pass it.
  const ofTypes = pairs.flatMap(({ place, name, old, symbol }) => {
    if (old.flags & ts.SymbolFlags.Value) return [];
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Type)) return [`${place} is missing`];
    const [before, after] = [old, symbol].map((item) => checker.getDeclaredTypeOfSymbol(item));
    const seen = PLUG_INS.includes(name) ? [] : comparison.flowsOf(before);
    // Code may spell out any of a list of names, even of one that it only receives.
    const isListOfNames = before.isUnion() && before.types.every((type) => type.isLiteral());
    const flows: Flow[] = isListOfNames ? ["input"] : seen.length > 0 ? seen : ["input", "result"];
    return flows.flatMap((flow) => within(place, comparison.types(before, after, flow)));
  });
  return [...new Set([...ofValues, ...ofTypes])];
}
