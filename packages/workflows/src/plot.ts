// Apart from the rest, as the font and the coastlines are large.

export { plot } from "./pictures/plot.js";
export type { PlotOptions } from "./pictures/signal.js";
