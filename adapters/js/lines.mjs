// What a subject in JavaScript does with a line of the protocol.
import process from "node:process";

/** Thrown for a request that the library cannot represent, or that is beyond its documented limits. */
export class Unsupported extends Error {}

/**
 * Answers each line of standard input with one line.
 * @template Request
 * @param {object} greeting
 * @param {(request: Request) => object[]} valuesFor
 */
export async function serve(greeting, valuesFor) {
  /** @param {string} line */
  function replyTo(line) {
    try {
      const request = JSON.parse(line);
      return "protocol" in request ? { protocol: 1, ...greeting } : { id: request.id, values: valuesFor(request) };
    } catch (thrown) {
      // A message may quote half of a character, which UTF-8 cannot hold.
      const error = String(thrown).replace(/\p{Surrogate}/gu, "?");
      return thrown instanceof Unsupported ? { unsupported: thrown.message } : { error };
    }
  }

  // Some versions of node:readline also end a line at U+2028, which a symbol may hold.
  let unfinished = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = (unfinished + chunk).split("\n");
    unfinished = lines.pop() ?? "";
    lines.forEach((line) => process.stdout.write(`${JSON.stringify(replyTo(line))}\n`));
  }
}

/**
 * The two parts of a regex of the dialect js, which is written /source/flags.
 * @param {string} literal
 */
export function partsOf(literal) {
  const end = literal.lastIndexOf("/");
  return { source: literal.slice(1, end), flags: literal.slice(end + 1) };
}
