export { type BinauralDecoder, type BinauralDecoderOptions, binauralDecoder } from "./decoder.js";
export { type Gaps, gapsTo } from "./directions.js";
export { type AcousticsOptions, type ImpulseResponses, selectResponses } from "./responses.js";
export { type Upsampled, type UpsamplingError, upsampleResponses } from "./upsample.js";
