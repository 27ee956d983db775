// Makes inlined and unrolled kernels shorter, for a smaller download. Every result keeps its bits.
import { type Expression, lanesOf, type Routine, type Statement, type Variable } from "./program.js";
import { bodiesOf, flatten, MEMORY, mapBodies, ownReads, ownWrites, readsOf, rewriteOwn } from "./walk.js";

type Assignment = Statement & { op: "assign" };

const isNamed = (node: Expression, name: string): boolean => node.op === "variable" && node.name === name;
const replaced = (node: Statement, name: string, value: Expression): Statement =>
  rewriteOwn(node, (part) => (isNamed(part, name) ? value : part));
const isStraight = ({ op }: Statement): boolean => op === "assign" || op === "store" || op === "call";

function countReads(body: Statement[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of flatten(body).flatMap(ownReads)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** Gives a constant of its own to each value of a variable that is done with before the next branch. */
function splitVariables(body: Statement[]): Statement[] {
  const reads = countReads(body);
  let count = 0;
  const split = (statements: Statement[]): Statement[] => {
    const list = statements.map((node) => mapBodies(node, split));
    for (const [at, node] of list.entries()) {
      if (node.op !== "assign" || !node.target.mutable) continue;
      const { name } = node.target;
      let [end, uses, isOverwritten] = [at + 1, 0, false];
      for (; end < list.length && isStraight(list[end]) && !isOverwritten; end++) {
        uses += ownReads(list[end]).filter((read) => read === name).length;
        isOverwritten = ownWrites(list[end]).includes(name);
      }
      const left = (reads.get(name) ?? 0) - uses;
      if (!isOverwritten && left > 0) continue;
      reads.set(name, left);
      const target: Variable = { ...node.target, name: `${name}_${count++}`, mutable: false };
      list[at] = { ...node, target };
      for (let i = at + 1; i < end; i++) list[i] = replaced(list[i], name, target);
    }
    return list;
  };
  return split(body);
}

/** A constant, and what it was made from, for as long as that is unchanged. */
interface Fact extends Assignment {
  readonly key: string;
  readonly reads: string[];
}

const keyOf = (node: Expression): string => JSON.stringify(node);

/** Replaces a copy by its original, and a scalar that is computed again by the constant that holds it. */
function share(statements: Statement[], known: Fact[]): Statement[] {
  let facts = known;
  const forget = (node: Statement): void => {
    const written = new Set(flatten([node]).flatMap(ownWrites));
    facts = facts.filter(({ reads }) => !reads.some((name) => written.has(name)));
  };
  const shorten = (node: Expression): Expression => {
    if (node.op === "constant") return node;
    if (node.op !== "variable") {
      const key = keyOf(node);
      return facts.find((fact) => fact.key === key)?.target ?? node;
    }
    const value = facts.find(({ target }) => target.name === node.name)?.value;
    return value?.op === "variable" || value?.op === "constant" ? value : node;
  };
  return statements.map((given) => {
    if (given.op === "doWhile") forget(given);
    const node = mapBodies(rewriteOwn(given, shorten), (body) => share(body, facts));
    forget(node);
    if (
      node.op === "assign" &&
      !node.target.mutable &&
      (lanesOf(node.value.type) === 1 || node.value.op === "variable")
    )
      facts = [...facts, { ...node, key: keyOf(node.value), reads: readsOf(node.value) }];
    return node;
  });
}

/** A vector product that moved into a sum would be fused with it, and round differently. */
const isVectorProduct = (node: Expression): boolean =>
  node.op === "binary" && node.operator === "*" && lanesOf(node.type) > 1;

/** Drops what nothing reads, and moves what is read once to that place, unless a branch or a change lies between. */
function inline(body: Statement[]): Statement[] {
  const counts = countReads(body);
  const absorbs = (rest: Statement[], { target, value }: Assignment): boolean => {
    const reads = readsOf(value);
    if (!counts.get(target.name)) {
      for (const name of reads) counts.set(name, (counts.get(name) ?? 0) - 1);
      return true;
    }
    if (target.mutable || counts.get(target.name) !== 1 || isVectorProduct(value)) return false;
    for (const [at, node] of rest.entries()) {
      if (node.op !== "doWhile" && ownReads(node).includes(target.name)) {
        rest[at] = replaced(node, target.name, value);
        return true;
      }
      if (!isStraight(node) || ownWrites(node).some((name) => reads.includes(name))) break;
    }
    return false;
  };
  const shorten = (statements: Statement[]): Statement[] => {
    const rest: Statement[] = [];
    for (const node of statements.toReversed())
      if (node.op !== "assign" || !absorbs(rest, node)) rest.unshift(mapBodies(node, shorten));
    return rest;
  };
  return shorten(body);
}

/** For each variable, the first and last step at which it may hold a value. */
function lifetimes(body: Statement[]): Map<string, { first: number; last: number }> {
  const spans = new Map<string, { first: number; last: number }>();
  let step = 0;
  const touch = (names: string[]): void => {
    step++;
    for (const name of names) spans.set(name, { first: spans.get(name)?.first ?? step, last: step });
  };
  const visit = (node: Statement): void => {
    const start = step;
    if (node.op !== "doWhile") touch(ownReads(node));
    touch(ownWrites(node));
    bodiesOf(node).flat().forEach(visit);
    if (node.op !== "doWhile") return;
    touch(ownReads(node));
    // The next turn needs whatever came from before the loop.
    for (const span of spans.values()) if (span.first <= start && span.last > start) span.last = step;
  };
  body.forEach(visit);
  spans.delete(MEMORY);
  return spans;
}

/** Lets variables of one type share a local, if their lives do not overlap. Like code then has like text. */
function shareLocals(routine: Routine): Routine {
  const spans = lifetimes(routine.body);
  const slots: { readonly local: Variable; last: number }[] = [];
  const localOf = new Map<string, Variable>();
  for (const node of flatten(routine.body)) {
    const target = "target" in node ? node.target : undefined;
    const span = target && spans.get(target.name);
    if (!target || !span || localOf.has(target.name)) continue;
    let slot = slots.find(({ local, last }) => local.type === target.type && last < span.first);
    if (!slot) {
      slot = { local: { ...target, name: `v${String(slots.length).padStart(3, "0")}`, mutable: true }, last: 0 };
      slots.push(slot);
    }
    slot.last = span.last;
    localOf.set(target.name, slot.local);
  }
  const renamed = (variable: Variable): Variable => localOf.get(variable.name) ?? variable;
  const rename = (statements: Statement[]): Statement[] =>
    statements.map((given) => {
      const own = rewriteOwn(given, (part) => (part.op === "variable" ? renamed(part) : part));
      return "target" in own && own.target ? { ...own, target: renamed(own.target) } : mapBodies(own, rename);
    });
  return { ...routine, locals: slots.map(({ local }) => local), body: rename(routine.body) };
}

export function simplify(routine: Routine): Routine {
  return shareLocals({ ...routine, body: inline(share(splitVariables(routine.body), [])) });
}
