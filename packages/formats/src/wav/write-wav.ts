import { FormatError } from "../format-error.js";

/** Channels of sound, or of filters. */
export interface Audio {
  /** In hertz. */
  readonly sampleRate: number;
  /** The samples of each channel, all of one length. */
  readonly channels: readonly ArrayLike<number>[];
}

const HEADER_BYTES = 80;
const SAMPLE_BYTES = 4;
/** A frame's size is a 16-bit field. */
const MAX_CHANNELS = 16_383;
const MAX_BYTES = 2 ** 31;
const WAVE_FORMAT_EXTENSIBLE = 0xfffe;
/** The GUID 00000003-0000-0010-8000-00aa00389b71, as little-endian words. */
const IEEE_FLOAT = [0x00000003, 0x00100000, 0xaa000080, 0x719b3800];

/**
 * A WAV file of 32-bit floats, neither scaled nor clipped. It has the extensible header that more than two channels
 * need, with no channel assigned to a loudspeaker.
 */
export function writeWav(audio: Audio): Uint8Array<ArrayBuffer> {
  checkAudio(audio);
  const { sampleRate, channels } = audio;
  const frames = channels[0].length;
  const frameBytes = SAMPLE_BYTES * channels.length;
  const bytes = new Uint8Array(HEADER_BYTES + frames * frameBytes);
  const view = new DataView(bytes.buffer);
  const pair = (low: number, high: number): number => low + high * 2 ** 16;
  const header = [
    ...["RIFF", bytes.length - 8, "WAVE"],
    ...["fmt ", 40, pair(WAVE_FORMAT_EXTENSIBLE, channels.length), sampleRate, sampleRate * frameBytes],
    // The frame's size and the bits of a sample; the extension's size and the valid bits; the loudspeaker mask.
    ...[pair(frameBytes, 32), pair(22, 32), 0, ...IEEE_FLOAT],
    ...["fact", 4, frames],
    ...["data", frames * frameBytes],
  ];
  header.forEach((word, i) => {
    if (typeof word === "string") bytes.set(new TextEncoder().encode(word), 4 * i);
    else view.setUint32(4 * i, word, true);
  });
  channels.forEach((samples, channel) => {
    for (let frame = 0; frame < frames; frame++) {
      if (!Number.isFinite(Math.fround(samples[frame]))) {
        throw new FormatError(
          `Sample ${frame} of channel ${channel} is ${samples[frame]}. Expected a finite 32-bit float.`,
        );
      }
      view.setFloat32(HEADER_BYTES + frame * frameBytes + channel * SAMPLE_BYTES, samples[frame], true);
    }
  });
  return bytes;
}

function checkAudio({ sampleRate, channels }: Audio): void {
  if (channels.length < 1 || channels.length > MAX_CHANNELS) {
    throw new FormatError(`A WAV file has from 1 to ${MAX_CHANNELS} channels, not ${channels.length}.`);
  }
  const frameBytes = SAMPLE_BYTES * channels.length;
  const fastest = Math.floor((2 ** 32 - 1) / frameBytes);
  if (!Number.isInteger(sampleRate) || sampleRate < 1 || sampleRate > fastest) {
    throw new FormatError(
      `This WAV file's sample rate must be a whole number from 1 to ${fastest}, not ${sampleRate}.`,
    );
  }
  const frames = channels[0].length;
  const odd = channels.findIndex(({ length }) => length !== frames);
  if (odd >= 0)
    throw new FormatError(`Channel ${odd} has ${channels[odd].length} samples, but channel 0 has ${frames}.`);
  if (HEADER_BYTES + frames * frameBytes > MAX_BYTES) {
    throw new FormatError(
      `${channels.length} channels of ${frames} samples exceed the 2 GiB that a WAV file may have.`,
    );
  }
}
