// Writes the API reference to docs/api, one page for each public module. A warning from TypeDoc fails the build.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Application, Converter, PageEvent, ReflectionKind, TSConfigReader, type TypeDocOptions } from "typedoc";
import type { PluginOptions } from "typedoc-plugin-markdown";
import { entryPoints } from "./entry-points.js";
import { hiddenTypes } from "./hidden-types.js";
import { NamedAnchorRouter } from "./named-anchor-router.js";

const FORMAT_TITLES: Record<string, string> = { fits: "HEALPix FITS", netcdf: "netCDF", nifti: "NIfTI", sofa: "SOFA" };

const out = fileURLToPath(new URL("../../../docs/api", import.meta.url));
const entries = entryPoints();

const options: TypeDocOptions & PluginOptions = {
  plugin: ["typedoc-plugin-markdown"],
  tsconfig: fileURLToPath(new URL("../tsconfig.api.json", import.meta.url)),
  entryPoints: entries.map(({ source }) => source.replaceAll("\\", "/")),
  out,
  readme: "none",
  logLevel: "Warn",
  // `npm run typecheck` does this.
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  validation: { notExported: false, invalidLink: true, notDocumented: true },
  requiredToBeDocumented: ["Class", "Function", "Interface", "TypeAlias", "Variable"],
  groupOrder: ["Functions", "Classes", "Variables", "Interfaces", "Type Aliases", "*"],
  sort: ["kind", "alphabetical"],
  router: "named-anchors",
  useCustomAnchors: true,
  entryFileName: "index",
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  expandParameters: true,
  sanitizeComments: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeAliasPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  tableColumnSettings: { hideSources: true, hideModifiers: true, hideInherited: true, hideOverrides: true },
  pageTitleTemplates: { module: ({ rawName }) => `@optisphere/${rawName}` },
};

const app = await Application.bootstrapWithPlugins(options, [new TSConfigReader()]);
app.renderer.defineRouter("named-anchors", NamedAnchorRouter);
app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  if (!reflection.kindOf(ReflectionKind.Module)) return;
  const file = resolve(context.getSymbolFromReflection(reflection)?.declarations?.[0].getSourceFile().fileName ?? "");
  reflection.name = entries.find(({ source }) => source === file)?.name ?? reflection.name;
});
app.renderer.on(PageEvent.END, (page) => {
  // The compiler spells out this default argument of every typed array.
  page.contents = page.contents?.replaceAll("\\<`ArrayBufferLike`\\>", "");
});

const project = await app.convert();
if (project !== undefined) {
  app.validate(project);
  for (const message of hiddenTypes(project)) app.logger.warn(message);
  await app.generateOutputs(project);
  writeFileSync(join(out, "index.md"), overview());
}
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;

function overview(): string {
  const rows = entries.map(({ specifier, name, description }) => {
    const [, format] = name.split("/");
    const job = format === undefined ? description : `${FORMAT_TITLES[format] ?? format} files`;
    return `| [\`${specifier}\`](${name}.md) | ${job} |`;
  });
  return `# API reference

Every public export, from the comments in the source. [Conventions](../conventions.md) gives the angles, the harmonics
and the layout of arrays that they all share. The examples leave out their imports.

| Import from | For |
| --- | --- |
${rows.join("\n")}
`;
}
