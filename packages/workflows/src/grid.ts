// Grids alone, which load quicker than the whole package.

export type { GridDesign } from "./grids/design.js";
export { type DesignGridOptions, type DesignGridResult, designGrid } from "./grids/design-grid.js";
export { GRID_KINDS, type GridIdentity, type GridKind, identifyGrid } from "./grids/kinds.js";
export { orderForTurntable } from "./grids/turntable.js";
