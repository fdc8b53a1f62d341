// Speaks the protocol for a table of functions.
const process = require("node:process");

class Unsupported extends Error {}

/** @type {typeof import("./index.cjs").numbered} */
function numbered({ states, initial, final, transitions, alphabet }) {
  const numbers = new Map([...new Set(states)].map((state, number) => [state, number]));
  /** @param {any} state */
  function numberOf(state) {
    const number = numbers.get(state);
    if (number === undefined) {
      throw new Error(`${String(state)} is not among the automaton's states`);
    }
    return number;
  }
  return {
    states: numbers.size,
    initial: Array.from(initial, numberOf),
    final: Array.from(final, numberOf),
    transitions: Array.from(transitions, ([p, label, q]) => [numberOf(p), label, numberOf(q)]),
    alphabet: alphabet && [...alphabet],
  };
}

/** @param {any} result A boolean, or {answer, word}. */
function answerOf(result) {
  const { answer, word } = typeof result === "object" && result !== null ? result : { answer: result, word: null };
  if (typeof answer !== "boolean") {
    throw new TypeError(`expected true or false, found ${String(answer)}`);
  }
  return word === undefined || word === null ? { answer } : { answer, word: [...word] };
}

/** @param {number | bigint | string} count */
function countOf(count) {
  if (typeof count === "number" && Number.isFinite(count) && count > Number.MAX_SAFE_INTEGER) {
    throw new Unsupported("a number cannot hold this count exactly");
  }
  return { count: count === Infinity ? "infinite" : String(count) };
}

/** @type {[string[], (result: any) => object][]} */
const kinds = [
  [["accepts", "is_empty", "is_finite", "is_universal", "equivalent", "included"], answerOf],
  [["shortest_word", "longest_word"], (word) => ({ word: word === undefined || word === null ? null : [...word] })],
  [["count_words", "cardinality"], countOf],
  [["to_regex", "rewrite"], (regex) => ({ regex: regex instanceof RegExp ? String(regex) : regex })],
  [["list_words"], (words) => ({ words: Array.from(words, (word) => [...word]) })],
  [["matches"], (answers) => ({ answers: [...answers] })],
  [["find"], (spans) => ({ spans: [...spans] })],
];

/** The reply's value for each result that is no automaton. */
const valueOf = new Map(kinds.flatMap(([names, make]) => names.map((name) => [name, make])));

/**
 * A misspelt option must not pass for a check that was made.
 * @param {object} options
 * @param {string[]} known
 * @param {string} where
 */
function requireKnown(options, known, where) {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`${where} has the unknown option ${unknown}; expected ${known.join(", ")}`);
  }
}

/** @param {Record<string, any>} ops */
function tableOf(ops) {
  if (![Object.prototype, null].includes(Object.getPrototypeOf(ops))) {
    throw new TypeError("ops must be a plain object, since the methods of a class would be left out");
  }
  /** @type {Map<string, import("./index.cjs").Op>} */
  const table = new Map();
  for (const [key, given] of Object.entries(ops)) {
    const op = typeof given === "function" ? { run: given } : given;
    if (typeof op?.run !== "function") {
      throw new TypeError(`ops.${key} is neither a function nor an object with the function run`);
    }
    requireKnown(op, ["run", "needs", "promises", "operands"], `ops.${key}`);
    table.set(key, op);
  }
  return table;
}

/** @param {Map<string, import("./index.cjs").Op>} table */
function declared(table) {
  /** @type {Record<string, {methods?: object}>} */
  const ops = Object.create(null);
  for (const [key, { needs, promises, operands }] of table) {
    const [name, method] = key.split("/");
    if (method && table.has(name)) {
      throw new Error(`there are both ${name} and ${key}; give each of them a method's name`);
    }
    /** @type {object} */
    const fields = { needs, promises, operands };
    ops[name] = method ? { methods: { ...ops[name]?.methods, [method]: fields } } : fields;
  }
  return ops;
}

/** @type {(automaton: any) => any} */
const same = (automaton) => automaton;

/**
 * A message may quote half of a character, which UTF-8 cannot hold.
 * @param {string} message
 */
const textOf = (message) => message.replace(/\p{Surrogate}/gu, "?");

/** @type {typeof import("./index.cjs").serve} */
async function serve({ ops, load = same, save = same, name = "subject", ...greeting }) {
  requireKnown(greeting, ["needs", "states", "labels", "max", "names", "dialect", "without"], "serve");
  const table = tableOf(ops);
  const hello = JSON.stringify({ after_noise: true, protocol: 1, name, ...greeting, ops: declared(table) });

  /** @param {{inputs: any[], steps: import("./index.cjs").Step[]}} request */
  async function valuesFor({ inputs, steps }) {
    /** @type {any[]} */
    const values = [];
    for (const input of inputs) {
      values.push(await load(input));
    }
    const answers = new Map();
    for (const step of steps) {
      const op = table.get(step.method ? `${step.op}/${step.method}` : step.op);
      const result = await op?.run(...step.args.map((/** @type {number} */ number) => values[number]), step);
      const isAnswer = typeof result === "boolean" || typeof result?.answer === "boolean";
      const make = valueOf.get(step.op) ?? (isAnswer ? answerOf : null);
      if (make) {
        answers.set(values.length, make(result));
      }
      values.push(result);
    }
    // Only now, so that a step that has damaged an earlier value shows.
    const saved = [];
    for (const [number, value] of values.entries()) {
      saved.push(answers.get(number) ?? (await save(value)));
    }
    return saved;
  }

  /** @param {any} request */
  async function replyTo(request) {
    try {
      return "protocol" in request ? hello : JSON.stringify({ id: request.id, values: await valuesFor(request) });
    } catch (thrown) {
      if (thrown instanceof Unsupported) {
        return JSON.stringify({ unsupported: textOf(thrown.message) });
      }
      process.stderr.write(`${thrown instanceof Error ? thrown.stack : String(thrown)}\n`);
      return JSON.stringify({ error: textOf(String(thrown)) });
    }
  }

  // From here on, what the library prints goes to standard error.
  const send = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  // Some versions of node:readline also end a line at U+2028, which a symbol may hold.
  let unfinished = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = chunk.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop();
    for (const line of lines) {
      send(`${await replyTo(JSON.parse(line))}\n`);
    }
  }
}

module.exports = { numbered, serve, Unsupported };
