import fc from "fast-check";
import { expect, it } from "vitest";
import { readAngleList } from "../src/options/angle-list.js";
import { CONVENTION_FLAGS, TABLE_FLAGS } from "../src/options/files.js";
import { createSetup } from "../src/run.js";

const { plugins } = createSetup(process);
const word = fc.constantFrom(
  ..."0 1 -1 .5 90 1e999 1e-999 e deg ° , , : # NaN auto".split(" "),
  " ",
  "\n",
  "9".repeat(400),
);
const text = fc.array(word, { maxLength: 5 }).map((words) => words.join(""));

async function operandsOf(listed) {
  const found = [];
  for (const entry of listed) {
    const { flags = [], operands = [], commands = [] } = entry.load ? await entry.load() : entry;
    found.push(...(typeof flags === "function" ? flags(plugins) : flags), ...operands, ...(await operandsOf(commands)));
  }
  return found;
}

const numbersIn = (value) =>
  typeof value === "object" ? Object.values(value).flatMap(numbersIn) : typeof value === "number" ? [value] : [];

it("gives finite values or a plain refusal for any text, in every flag of every command", async () => {
  const declared = await operandsOf([...plugins.commands, ...plugins.takeovers, ...plugins.formats]);
  const parsed = [...new Set([...declared, ...CONVENTION_FLAGS, ...TABLE_FLAGS])].filter(({ parse }) => parse);
  expect(parsed.length).toBeGreaterThan(30);
  const texts = [
    ...fc.sample(text, { seed: 17, numRuns: 100 }),
    "9".repeat(400),
    `1000:${"9".repeat(400)}`,
    `0,0,${"9".repeat(400)}`,
  ];
  const isSound = (flag, given) => {
    try {
      return numbersIn(flag.parse(given)).every(Number.isFinite);
    } catch (error) {
      return error.name !== "TypeError";
    }
  };
  expect(parsed.filter((flag) => !texts.every((given) => isSound(flag, given))).map(({ syntax }) => syntax)).toEqual(
    [],
  );
});

it("reads any file of angles to angles within a turn, or names the line", () =>
  fc.assert(
    fc.asyncProperty(text, (content) =>
      readAngleList({ io: { stdin: [Buffer.from(content)] } }, "--thetas", "-").then(
        (angles) => void expect(angles.every((angle) => Math.abs(angle) < 6.3)).toBe(true),
        (error) => void expect(error.message).toMatch(/^--thetas -: line \d+: /),
      ),
    ),
    { seed: 17, numRuns: 300 },
  ));
