// A regex tool as a subject for kleenecheck. This one is Node's own engine, V8: put yours in its place. A tool that
// rewrites regexes offers `rewrite`, which takes {regex} and gives another.
import { createRequire } from "node:module";

// With the npm package installed, a plain import will do. This also finds the copy that comes with the command.
/** @type {typeof import("kleenecheck")} */
const { serve } = createRequire(import.meta.url)("kleenecheck");

/** @typedef {import("kleenecheck").Step} Step Its regex is written /source/flags. */

/** @type {(regex: string) => [source: string, flags: string]} */
const partsOf = (regex) => [regex.slice(1, regex.lastIndexOf("/")), regex.slice(regex.lastIndexOf("/") + 1)];

/** @param {Step} step */
function matches({ regex, words }) {
  const [source, flags] = partsOf(regex);
  // With the flag m, ^ and $ would not do for the ends of the text.
  const whole = new RegExp(`(?<![\\s\\S])(?:${source})(?![\\s\\S])`, flags);
  return words.map((word) => word.join("")).map((text) => whole.exec(text)?.[0] === text);
}

/** @param {Step} step */
function find({ regex, words }) {
  const compiled = new RegExp(...partsOf(regex));
  return words.map((word) => {
    const text = word.join("");
    const match = compiled.exec(text);
    return match && [match.index, match.index + match[0].length].map((unit) => [...text.slice(0, unit)].length);
  });
}

// The syntax that the tool lacks, such as "lookaround" or "word_boundary". The flag v came with Node 20.
const without = "unicodeSets" in RegExp.prototype ? [] : ["set_operations"];

await serve({ name: "V8", dialect: "js", without, ops: { matches, find } });
