// A subject for kleenecheck. Put your library in the place of Nfa: in `load`, in `save`, and in `ops`.
// Only translate: a subject that repairs a result hides the library's bugs.
import { createRequire } from "node:module";

// With the npm package installed, a plain import will do. This also finds the copy that comes with the command.
/** @type {typeof import("kleenecheck")} */
const { serve, Unsupported } = createRequire(import.meta.url)("kleenecheck");

/** @typedef {{size: number, starts: number[], ends: number[], edges: [number, string | null, number][]}} Nfa null is ε. */

/** @type {(a: Nfa, b: Nfa) => Nfa} */
const union = (a, b) => ({
  size: a.size + b.size,
  starts: [...a.starts, ...b.starts.map((q) => a.size + q)],
  ends: [...a.ends, ...b.ends.map((q) => a.size + q)],
  edges: a.edges.concat(b.edges.map(([p, symbol, q]) => [a.size + p, symbol, a.size + q])),
});

/** @type {(a: Nfa) => Nfa} */
const reverse = (a) => ({ ...a, starts: a.ends, ends: a.starts, edges: a.edges.map(([p, symbol, q]) => [q, symbol, p]) });

/** @type {(a: Nfa, step: {n: number}) => Nfa} The parameters come after the operands. */
function power(a, { n }) {
  if (n * a.size > 500) {
    throw new Unsupported("the result would have over 500 states"); // The case is skipped.
  }
  /** @type {Nfa} */
  let result = { size: 1, starts: [0], ends: [0], edges: [] };
  for (let copy = 0; copy < n; ++copy) {
    const { size, ends } = result;
    result = { ...union(result, a), starts: [0], ends: a.ends.map((q) => size + q) };
    ends.forEach((p) => a.starts.forEach((q) => result.edges.push([p, null, size + q])));
  }
  return result;
}

/** @type {(a: Nfa) => boolean} A question gives its answer. */
function isEmpty(a) {
  const reached = new Set(a.starts);
  for (const state of reached) {
    a.edges.filter(([p]) => p === state).forEach(([, , q]) => reached.add(q));
  }
  return !a.ends.some((q) => reached.has(q));
}

await serve({
  name: "example",
  needs: [], // What your library asks of every input, such as "single_initial" or "no_epsilon".
  load: (a) => ({ size: a.states, starts: a.initial, ends: a.final, edges: a.transitions }),
  // For states of any kind, the module has `numbered`.
  save: (a) => ({ states: a.size, initial: a.starts, final: a.ends, transitions: a.edges }),
  ops: { union, reverse, power, is_empty: isEmpty },
});
