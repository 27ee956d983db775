export * from "./fold";
export * from "./fourier/index";
export * from "./rows";
