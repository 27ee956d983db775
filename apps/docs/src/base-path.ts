/** The path that the site is served under, from DOCS_BASE, with a slash at both ends. The default is `/`. */
export function basePath(setting: string = process.env.DOCS_BASE ?? ""): string {
  if (!/^[\w./~-]*$/.test(setting) || /(^|\/)\.\.?(\/|$)/.test(setting)) {
    throw new Error(`DOCS_BASE is "${setting}", but it must be a path from the host's root, such as /optisphere/.`);
  }
  return `/${setting}/`.replace(/\/+/g, "/");
}
