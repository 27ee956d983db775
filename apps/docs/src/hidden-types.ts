import { makeRecursiveVisitor, type ProjectReflection, ReflectionKind } from "typedoc";

/**
 * A message for each of our types that a public signature names but no module exports. TypeDoc's own check looks at
 * one package only.
 */
export function hiddenTypes(project: ProjectReflection): string[] {
  const messages = new Set<string>();
  for (const owner of project.getReflectionsByKind(ReflectionKind.All)) {
    if (!(owner.isDeclaration() || owner.isSignature() || owner.isParameter())) continue;
    owner.type?.visit(
      makeRecursiveVisitor({
        reference({ name, reflection, package: from, refersToTypeParameter }) {
          if (reflection !== undefined || refersToTypeParameter || !from?.startsWith("@optisphere/")) return;
          messages.add(`${owner.getFriendlyFullName()} names ${name}, which is not exported. Export it or inline it.`);
        },
      }),
    );
  }
  return [...messages];
}
