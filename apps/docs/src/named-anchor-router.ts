import { type PageDefinition, type ProjectReflection, Reflection, ReflectionKind } from "typedoc";
import { ModuleRouter } from "typedoc-plugin-markdown";

/**
 * One page for each module, with anchors such as `#fit` and `#Fitter-fit`. TypeDoc's own would be `#fit-1` and `#fit`,
 * and would move whenever an export is added.
 */
export class NamedAnchorRouter extends ModuleRouter {
  override buildPages(project: ProjectReflection): PageDefinition[] {
    const pages = super.buildPages(project);
    for (const target of this.anchors.keys()) {
      if (!(target instanceof Reflection && target.isDeclaration())) continue;
      const anchor = qualifiedName(target);
      this.anchors.set(target, anchor);
      this.fullUrls.set(target, this.getFullUrl(target).replace(/#.*/, `#${anchor}`));
    }
    return pages;
  }
}

function qualifiedName({ name, parent }: Reflection): string {
  const own = name.replace(/\W/g, "");
  return parent === undefined || parent.kindOf(ReflectionKind.Module) ? own : `${qualifiedName(parent)}-${own}`;
}
