// refa as a subject. An input becomes the narrowest of its three classes that can hold it: DFA, NFA or ENFA. An
// operand is converted, by the library's fromFA, only if its own class lacks the operation.
import { serve, Unsupported } from "kleenecheck";
import { CharSet, DFA, ENFA, FAIterators, isDisjointWith, JS, NFA, TooManyNodesError, Words } from "refa";

/**
 * @typedef {DFA | NFA | ENFA} Automaton
 * @typedef {[source: number, range: [number, number] | null, target: number]} Edge
 * @typedef {{states: number, initial: number[], final: number[], transitions: Edge[]}} Graph
 * @typedef {(string | number)[]} Word A surrogate is its number.
 * @typedef {{op: string, args: number[], method?: string, m: number, n: number, word: Word, words: Word[],
 *            regex: string}} Step Of the last five, a step has those that its operation takes.
 * @typedef {Step & {a: Automaton, b: Automaton}} Call
 */

/** That of a JavaScript regex with the u flag. */
const maxCharacter = 0x10ffff;

/** @param {Word} word */
const codesOf = (word) => word.map((symbol) => (typeof symbol === "number" ? symbol : (symbol.codePointAt(0) ?? 0)));

/** @param {number} code */
const symbolOf = (code) => (code >= 0xd800 && code <= 0xdfff ? code : String.fromCodePoint(code));

/**
 * The library has at most one edge between two states, so parallel edges become one on a set of characters, and an
 * ε-edge goes through a state of its own if it has such a neighbour.
 * @template Node
 * @param {import("refa").FABuilder<Node, CharSet>} builder
 * @param {Graph} input
 * @param {(source: Node, target: Node) => void} [linkByEpsilon]
 */
function fill(builder, input, linkByEpsilon) {
  const nodes = Array.from({ length: input.states }, (_, state) =>
    state === input.initial[0] ? builder.initial : builder.createNode(),
  );
  /** @type {Map<number, Set<[number, number] | null>>} */
  const labels = new Map();
  for (const [source, symbol, target] of input.transitions) {
    const pair = source * input.states + target;
    labels.set(pair, (labels.get(pair) ?? new Set()).add(symbol));
  }
  for (const [pair, label] of labels) {
    let source = nodes[Math.floor(pair / input.states)];
    const target = nodes[pair % input.states];
    const ranges = [...label].filter((range) => range !== null).map(([min, max]) => ({ min, max }));
    if (ranges.length > 0) {
      builder.linkNodes(source, target, CharSet.empty(maxCharacter).union(ranges));
    }
    if (label.has(null) && ranges.length > 0) {
      const between = builder.createNode();
      linkByEpsilon?.(source, between);
      source = between;
    }
    if (label.has(null)) {
      linkByEpsilon?.(source, target);
    }
  }
  input.final.forEach((state) => builder.makeFinal(nodes[state]));
}

/**
 * @param {Graph} input
 * @returns {Automaton}
 */
function importAutomaton(input) {
  if (input.transitions.some(([, symbol]) => symbol === null)) {
    const builder = new ENFA.Builder(ENFA.nodeFactory);
    fill(builder, input, (source, target) => builder.linkNodes(source, target, null));
    return ENFA.fromBuilder(builder, { maxCharacter });
  }
  const edges = input.transitions.map(([source, range]) => [source, ...(range ?? [])]);
  edges.sort((left, right) => left[0] - right[0] || left[1] - right[1]);
  if (edges.slice(1).some(([source, first], before) => source === edges[before][0] && first <= edges[before][2])) {
    const builder = new NFA.Builder(NFA.nodeFactory);
    fill(builder, input);
    return NFA.fromBuilder(builder, { maxCharacter });
  }
  const builder = new DFA.Builder(DFA.nodeFactory);
  fill(builder, input);
  return DFA.fromBuilder(builder, { maxCharacter });
}

/**
 * An automaton of the library has no list of states. It is what its initial state leads to.
 * @template Node
 * @param {import("refa").FAIterator<Node, Iterable<[Node, CharSet | null]>>} iterator
 * @returns {Graph}
 */
function graphOf({ initial, getOut, isFinal }) {
  const numbers = new Map([[initial, 0]]);
  /** @type {Edge[]} */
  const transitions = [];
  const final = [];
  for (const [node, source] of numbers) {
    if (isFinal(node)) {
      final.push(source);
    }
    for (const [next, label] of getOut(node)) {
      const target = numbers.get(next) ?? numbers.size;
      numbers.set(next, target);
      for (const range of label?.ranges ?? [null]) {
        transitions.push([source, range && [range.min, range.max], target]);
      }
    }
  }
  return { states: numbers.size, initial: [0], final, transitions };
}

/**
 * @param {Automaton} automaton
 * @returns {import("refa").TransitionIterable<unknown>}
 */
function iterable(automaton) {
  return /** @type {import("refa").TransitionIterable<unknown>} */ (automaton);
}

/**
 * @param {Automaton} automaton
 */
function exportAutomaton(automaton) {
  if (automaton instanceof ENFA) {
    // Its transitionIterator would resolve the ε-edges.
    const { initial, final } = automaton;
    return graphOf({ initial, getOut: (node) => node.out, isFinal: (node) => node === final });
  }
  return graphOf(iterable(automaton).transitionIterator());
}

/**
 * Applies a method that works in place.
 * @template T
 * @param {T} copy
 * @param {(copy: T) => void} change
 */
function changed(copy, change) {
  change(copy);
  return copy;
}

/** @param {Automaton} automaton */
const nfaCopy = (automaton) => (automaton instanceof NFA ? automaton.copy() : NFA.fromFA(iterable(automaton)));
/** @param {Automaton} automaton */
const nfaOrEnfaCopy = (automaton) => (automaton instanceof ENFA ? automaton.copy() : nfaCopy(automaton));
/** @param {Automaton} automaton */
const enfaCopy = (automaton) => (automaton instanceof ENFA ? automaton.copy() : ENFA.fromFA(iterable(automaton)));
/** @param {Automaton} automaton */
const dfaCopy = (automaton) => (automaton instanceof DFA ? automaton.copy() : DFA.fromFA(iterable(automaton)));
/** @param {Automaton} automaton */
const minimal = (automaton) => changed(dfaCopy(automaton), (copy) => copy.minimize());

/** @type {(automaton: Automaton, least: number, most: number) => Automaton} */
const repeat = (automaton, least, most) => changed(nfaOrEnfaCopy(automaton), (copy) => copy.quantify(least, most));

/** @param {Call} call */
function fromRegex({ regex }) {
  const end = regex.lastIndexOf("/");
  const parsed = JS.Parser.fromLiteral({ source: regex.slice(1, end), flags: regex.slice(end + 1) }).parse();
  if (parsed.maxCharacter !== maxCharacter) {
    throw new Unsupported("without the flag u, the automaton is over code units");
  }
  return NFA.fromRegex(parsed.expression, { maxCharacter });
}

/** @param {Call} call */
function toRegex({ a }) {
  const { source, flags } = JS.toLiteral(a.toRegex(), { flags: { unicode: true, ignoreCase: false } });
  return `/${source}/${flags}`;
}

/** @param {Call} call */
function shortestWord({ a }) {
  const sets = FAIterators.shortestWordSet(iterable(a).transitionIterator());
  return sets && Words.pickMostReadableWord(sets).map(symbolOf);
}

/** @param {Call} call */
function cardinality({ a }) {
  const dfa = dfaCopy(a);
  const words = dfa.isFinite ? dfa.words()[Symbol.iterator]() : null;
  let count = 0;
  while (words && !words.next().done) {
    if (++count > 10000) {
      throw new TooManyNodesError("there are too many words to list");
    }
  }
  return words ? count : Infinity;
}

/**
 * One of several methods is named as in concat/prepend.
 * @type {Record<string, (call: Call) => unknown>}
 */
const operations = {
  "union/copying": ({ a, b }) => changed(nfaOrEnfaCopy(a), (copy) => copy.union(iterable(b))),
  "concat/append": ({ a, b }) => changed(nfaOrEnfaCopy(a), (copy) => copy.append(iterable(b))),
  intersection: ({ a, b }) =>
    a instanceof DFA && b instanceof DFA ? DFA.fromIntersection(a, b) : NFA.fromIntersection(iterable(a), iterable(b)),
  star: ({ a }) => repeat(a, 0, Infinity),
  plus: ({ a }) => repeat(a, 1, Infinity),
  optional: ({ a }) => repeat(a, 0, 1),
  power: ({ a, n }) => repeat(a, n, n),
  reverse: ({ a }) => changed(nfaCopy(a), (copy) => copy.reverse()),
  complement: ({ a }) => changed(dfaCopy(a), (copy) => copy.complement()),
  determinize: ({ a }) => DFA.fromFA(iterable(a)),
  remove_epsilon: ({ a }) => NFA.fromFA(iterable(a)),
  trim: ({ a }) => changed(a.copy(), (copy) => copy.removeUnreachable()),
  minimize: ({ a }) => minimal(a),
  from_regex: fromRegex,
  "from_words/nfa": ({ words }) => NFA.fromWords(words.map((w) => codesOf(w)), { maxCharacter }),
  "from_words/dfa": ({ words }) => DFA.fromWords(words.map((w) => codesOf(w)), { maxCharacter }),
  "from_words/enfa": ({ words }) => ENFA.fromWords(words.map((w) => codesOf(w)), { maxCharacter }),
  to_regex: toRegex,
  accepts: ({ a, word }) => a.test(codesOf(word)),
  is_empty: ({ a }) => a.isEmpty,
  is_finite: ({ a }) => a.isFinite,
  // Structural equality is equivalence for minimal DFAs, which no need of the protocol can ask for.
  equivalent: ({ a, b }) => minimal(a).structurallyEqual(minimal(b)),
  shortest_word: shortestWord,
  cardinality,
  "union/into_nfa": ({ a, b }) => changed(nfaCopy(a), (copy) => copy.unionInto(nfaCopy(b))),
  "union/into_enfa": ({ a, b }) => changed(enfaCopy(a), (copy) => copy.unionInto(enfaCopy(b))),
  "concat/prepend": ({ a, b }) => changed(nfaOrEnfaCopy(b), (copy) => copy.prepend(iterable(a))),
  "concat/append_into_nfa": ({ a, b }) => changed(nfaCopy(a), (copy) => copy.appendInto(nfaCopy(b))),
  "concat/append_into_enfa": ({ a, b }) => changed(enfaCopy(a), (copy) => copy.appendInto(enfaCopy(b))),
  "concat/prepend_into_nfa": ({ a, b }) => changed(nfaCopy(b), (copy) => copy.prependInto(nfaCopy(a))),
  "concat/prepend_into_enfa": ({ a, b }) => changed(enfaCopy(b), (copy) => copy.prependInto(enfaCopy(a))),
  repeat: ({ a, m, n }) => repeat(a, m, n),
  at_least: ({ a, n }) => repeat(a, n, Infinity),
  "prefixes/dfa": ({ a }) => changed(dfaCopy(a), (copy) => copy.prefixes()),
  "prefixes/nfa": ({ a }) => changed(nfaCopy(a), (copy) => copy.prefixes()),
  "prefixes/enfa": ({ a }) => changed(enfaCopy(a), (copy) => copy.prefixes()),
  "suffixes/nfa": ({ a }) => changed(nfaCopy(a), (copy) => copy.suffixes()),
  "suffixes/enfa": ({ a }) => changed(enfaCopy(a), (copy) => copy.suffixes()),
  "without_empty_word/nfa": ({ a }) => changed(nfaCopy(a), (copy) => copy.withoutEmptyWord()),
  "without_empty_word/enfa": ({ a }) => changed(enfaCopy(a), (copy) => copy.withoutEmptyWord()),
  "keeps_language/normalize": ({ a }) => changed(nfaOrEnfaCopy(a), (copy) => copy.normalize()),
  "keeps_language/to_enfa": ({ a }) => ENFA.fromFA(iterable(a)),
  disjoint: ({ a, b }) => isDisjointWith(iterable(a), iterable(b)),
};

/** @type {(operation: (call: Call) => unknown) => import("kleenecheck").Operation} */
const withinLimits = (operation) => (...given) => {
  const step = given.pop();
  try {
    return operation({ ...step, a: given[0], b: given[1] });
  } catch (thrown) {
    throw thrown instanceof TooManyNodesError ? new Unsupported(thrown.message) : thrown;
  }
};

await serve({
  name: "refa",
  labels: "ranges",
  max: maxCharacter,
  dialect: "js",
  without: ["anchors", "lookaround", "word_boundary"],
  needs: ["single_initial"],
  load: importAutomaton,
  save: exportAutomaton,
  ops: Object.fromEntries(Object.entries(operations).map(([key, operation]) => [key, withinLimits(operation)])),
});
