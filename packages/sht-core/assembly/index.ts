export * from "./fourier/index";
