// The subject of sample.py.
const process = require("node:process");
const { numbered, serve, Unsupported } = require("kleenecheck");

function chatter() {
  if (process.env.NOISY) {
    process.stdout.write("a line\nand half of one");
  }
}

function raise(error) {
  throw error;
}

chatter();
serve({
  name: "sample",
  needs: ["no_epsilon"],
  save: (a) => numbered({ ...a, states: Array(a.states).keys() }),
  ops: {
    "reduce/idle": { run: async (a) => a, promises: [] },
    "reduce/spoiling": { run: (a) => Object.assign(a, { final: [] }), needs: ["complete"] },
    keeps_language: (a) => chatter() ?? a,
    accepts: (a, { word }) => word.join("") === "a",
    is_empty: () => ({ answer: false, word: "ab" }),
    prefix_free: () => ({ answer: false }),
    count_words: (a, { length }) => 2n ** BigInt(length),
    cardinality: () => Infinity,
    shortest_word: () => "",
    longest_word: () => null,
    star: () => raise(new Unsupported("not today")),
    plus: () => raise(new Error("half of \ud800")),
    is_finite: () => undefined,
    trim: (a) => ({ ...a, states: 1 }),
  },
});
