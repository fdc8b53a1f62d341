// A regex tool as a subject for kleenecheck. This one is Node's own engine, V8: put yours in its place. A tool that
// rewrites regexes offers `rewrite`, and gives {regex: "/…/flags"}. Print to standard error alone.
import { partsOf, serve } from "../js/lines.mjs";

/** @type {Record<string, (regex: {source: string, flags: string}, texts: string[]) => object>} */
const operations = {
  matches({ source, flags }, texts) {
    // With the flag m, ^ and $ would not do for the ends of the text.
    const whole = new RegExp(`(?<![\\s\\S])(?:${source})(?![\\s\\S])`, flags);
    return { answers: texts.map((text) => whole.exec(text)?.[0] === text) };
  },
  find({ source, flags }, texts) {
    const regex = new RegExp(source, flags);
    const spans = texts.map((text) => {
      const match = regex.exec(text);
      return match && [match.index, match.index + match[0].length].map((unit) => [...text.slice(0, unit)].length);
    });
    return { spans };
  },
};

// The syntax that the tool lacks, such as "lookaround" or "word_boundary". The flag v came with Node 20.
const without = "unicodeSets" in RegExp.prototype ? [] : ["set_operations"];

await serve(
  { name: "V8", dialect: "js", without, ops: Object.fromEntries(Object.keys(operations).map((op) => [op, {}])) },
  (/** @type {{steps: {op: string, regex: string, words?: string[][]}[]}} */ { steps }) =>
    steps.map(({ op, regex, words = [] }) => operations[op](partsOf(regex), words.map((word) => word.join("")))),
);
