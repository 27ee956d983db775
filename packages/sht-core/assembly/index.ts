export * from "./completion";
export * from "./dense";
export * from "./fold";
export * from "./fourier/index";
export * from "./probe";
export * from "./rows";
