// refa as a subject. An input becomes the narrowest of its three classes that can hold it: DFA, NFA or ENFA. An
// operand is converted, by the library's fromFA, only if its own class lacks the operation.
import process from "node:process";
import { CharSet, DFA, ENFA, FAIterators, isDisjointWith, JS, NFA, TooManyNodesError, Words } from "refa";

/**
 * @typedef {DFA | NFA | ENFA} Automaton
 * @typedef {[source: number, symbol: string | null, target: number]} Edge
 * @typedef {{states: number, initial: number[], final: number[], transitions: Edge[]}} Graph
 * @typedef {{op: string, args: number[], method?: string, m: number, n: number, alphabet: string[], word: string[],
 *            words: string[][], regex: string}} Step Of the last six, a step has those that its operation takes.
 * @typedef {Step & {a: Automaton, b: Automaton, symbols: SymbolTable}} Call
 * @typedef {{id: number, inputs: Graph[], steps: Step[]}} Program
 */

/** That of a JavaScript regex without the u flag. */
const maxCharacter = 0xffff;

/** Numbers the symbols of one request from 0. They are neighbours, so that the library joins them into ranges. */
class SymbolTable {
  /** @type {string[]} */
  #names = [];
  /** @type {Map<string, number>} */
  #characters = new Map();

  /** @param {string} name */
  character(name) {
    const character = this.#characters.get(name) ?? this.#names.push(name) - 1;
    this.#characters.set(name, character);
    return character;
  }

  /** @param {string[]} names */
  word(names) {
    return names.map((name) => this.character(name));
  }

  /** @param {string[]} names */
  set(names) {
    return CharSet.fromCharacters(maxCharacter, this.word(names).sort((left, right) => left - right));
  }

  /** @param {number} character */
  name(character) {
    return this.#names[character] ?? `foreign symbol ${character}`;
  }

  /**
   * Of the characters that no input has, the first of a range shows the fault as well as all would.
   * @param {CharSet} set
   */
  names(set) {
    return set.ranges.flatMap(({ min, max }) => {
      const last = Math.max(min, Math.min(max, this.#names.length));
      return Array.from({ length: last - min + 1 }, (_, offset) => this.name(min + offset));
    });
  }
}

/**
 * The library has at most one edge between two states, so parallel edges become one on a set of characters, and an
 * ε-edge goes through a state of its own if it has such a neighbour.
 * @template Node
 * @param {import("refa").FABuilder<Node, CharSet>} builder
 * @param {Graph} input
 * @param {SymbolTable} symbols
 * @param {(source: Node, target: Node) => void} [linkByEpsilon]
 */
function fill(builder, input, symbols, linkByEpsilon) {
  const nodes = Array.from({ length: input.states }, (_, state) =>
    state === input.initial[0] ? builder.initial : builder.createNode(),
  );
  /** @type {Map<number, Set<string | null>>} */
  const labels = new Map();
  for (const [source, symbol, target] of input.transitions) {
    const pair = source * input.states + target;
    labels.set(pair, (labels.get(pair) ?? new Set()).add(symbol));
  }
  for (const [pair, label] of labels) {
    let source = nodes[Math.floor(pair / input.states)];
    const target = nodes[pair % input.states];
    const names = [...label].filter((symbol) => symbol !== null);
    if (names.length > 0) {
      builder.linkNodes(source, target, symbols.set(names));
    }
    if (label.has(null) && names.length > 0) {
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
 * @param {SymbolTable} symbols
 * @returns {Automaton}
 */
function importAutomaton(input, symbols) {
  if (input.transitions.some(([, symbol]) => symbol === null)) {
    const builder = new ENFA.Builder(ENFA.nodeFactory);
    fill(builder, input, symbols, (source, target) => builder.linkNodes(source, target, null));
    return ENFA.fromBuilder(builder, { maxCharacter });
  }
  if (new Set(input.transitions.map(([source, symbol]) => `${source} ${symbol}`)).size < input.transitions.length) {
    const builder = new NFA.Builder(NFA.nodeFactory);
    fill(builder, input, symbols);
    return NFA.fromBuilder(builder, { maxCharacter });
  }
  const builder = new DFA.Builder(DFA.nodeFactory);
  fill(builder, input, symbols);
  return DFA.fromBuilder(builder, { maxCharacter });
}

/**
 * An automaton of the library has no list of states. It is what its initial state leads to.
 * @template Node
 * @param {import("refa").FAIterator<Node, Iterable<[Node, CharSet | null]>>} iterator
 * @param {SymbolTable} symbols
 * @returns {Graph}
 */
function graphOf({ initial, getOut, isFinal }, symbols) {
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
      for (const symbol of label === null ? [null] : symbols.names(label)) {
        transitions.push([source, symbol, target]);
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
 * @param {SymbolTable} symbols
 */
function exportAutomaton(automaton, symbols) {
  if (automaton instanceof ENFA) {
    // Its transitionIterator would resolve the ε-edges.
    const { initial, final } = automaton;
    return graphOf({ initial, getOut: (node) => node.out, isFinal: (node) => node === final }, symbols);
  }
  return graphOf(iterable(automaton).transitionIterator(), symbols);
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

/**
 * The library's alphabet is all of UTF-16, and the protocol's complement is within the operand's.
 * @param {Call} call
 */
function complement({ a, alphabet, symbols }) {
  const allWords = DFA.emptyWord({ maxCharacter });
  if (alphabet.length > 0) {
    allWords.initial.link(allWords.initial, symbols.set(alphabet));
  }
  return DFA.fromIntersection(changed(dfaCopy(a), (copy) => copy.complement()), allWords);
}

/**
 * Stacked operators get parentheses, since JavaScript reads `a+?` as a lazy `a+` and refuses `a**`.
 * @param {Call} call
 */
function fromRegex({ regex, symbols }) {
  let source = "";
  let operand = 0; // Where the text starts that a postfix operator would apply to.
  const openGroups = [];
  for (const sign of regex) {
    if (sign === "(") {
      openGroups.push(source.length);
    } else if (sign === ")") {
      operand = openGroups.pop() ?? 0;
    } else if (/\w/.test(sign)) {
      operand = source.length;
      source += `\\u${symbols.character(sign).toString(16).padStart(4, "0")}`;
      continue;
    } else if (sign !== "|" && /[*+?]/.test(source.slice(-1))) {
      source = `${source.slice(0, operand)}(${source.slice(operand)})`;
    }
    source += sign;
  }
  return NFA.fromRegex(JS.Parser.fromLiteral({ source, flags: "" }).parse().expression, { maxCharacter });
}

/**
 * Writes the library's syntax tree in the `re:` dialect, where `<FRONT>` is one symbol.
 * @param {import("refa").NoParent<import("refa").Node>} node
 * @param {SymbolTable} symbols
 * @returns {string}
 */
function spell(node, symbols) {
  /** @param {string[]} alternatives */
  const group = (alternatives) => (alternatives.length === 0 ? "[]" : `(${alternatives.join("|")})`);
  switch (node.type) {
    case "CharacterClass":
      return group(symbols.names(node.characters).map((name) => `<${name.replace(/[\\<>|+*?()]/g, "\\$&")}>`));
    case "Concatenation":
      return node.elements.map((element) => spell(element, symbols)).join("");
    case "Expression":
    case "Alternation":
      return group(node.alternatives.map((alternative) => spell(alternative, symbols)));
    case "Quantifier": {
      const operand = group(node.alternatives.map((alternative) => spell(alternative, symbols)));
      const bounds = `${node.min},${node.max === Infinity ? "" : node.max}`;
      return operand + ({ "0,": "*", "1,": "+", "0,1": "?" }[bounds] ?? `{${bounds}}`);
    }
    default:
      throw new Error(`toRegex gave a node of type ${node.type}`);
  }
}

/** @param {Call} call */
function shortestWord({ a, symbols }) {
  const sets = FAIterators.shortestWordSet(iterable(a).transitionIterator());
  return { word: sets ? Words.pickMostReadableWord(sets).map((character) => symbols.name(character)) : null };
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
  return { count: words ? String(count) : "infinite" };
}

/**
 * One of several methods is named as in concat/prepend.
 * @type {Record<string, (call: Call) => object>}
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
  complement,
  determinize: ({ a }) => DFA.fromFA(iterable(a)),
  remove_epsilon: ({ a }) => NFA.fromFA(iterable(a)),
  trim: ({ a }) => changed(a.copy(), (copy) => copy.removeUnreachable()),
  minimize: ({ a }) => minimal(a),
  from_regex: fromRegex,
  "from_words/nfa": ({ words, symbols }) => NFA.fromWords(words.map((w) => symbols.word(w)), { maxCharacter }),
  "from_words/dfa": ({ words, symbols }) => DFA.fromWords(words.map((w) => symbols.word(w)), { maxCharacter }),
  "from_words/enfa": ({ words, symbols }) => ENFA.fromWords(words.map((w) => symbols.word(w)), { maxCharacter }),
  to_regex: ({ a, symbols }) => ({ regex: spell(a.toRegex(), symbols) }),
  accepts: ({ a, word, symbols }) => ({ answer: a.test(symbols.word(word)) }),
  is_empty: ({ a }) => ({ answer: a.isEmpty }),
  is_finite: ({ a }) => ({ answer: a.isFinite }),
  // Structural equality is equivalence for minimal DFAs, which no need of the protocol can ask for.
  equivalent: ({ a, b }) => ({ answer: minimal(a).structurallyEqual(minimal(b)) }),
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
  disjoint: ({ a, b }) => ({ answer: isDisjointWith(iterable(a), iterable(b)) }),
};

/** @param {Program} program */
function run({ id, inputs, steps }) {
  const symbols = new SymbolTable();
  /** @type {object[]} */
  const values = inputs.map((input) => importAutomaton(input, symbols));
  for (const step of steps) {
    const [a, b] = step.args.map((number) => /** @type {Automaton} */ (values[number]));
    values.push(operations[step.method ? `${step.op}/${step.method}` : step.op]({ ...step, a, b, symbols }));
  }
  return {
    id,
    values: values.map((value) =>
      value instanceof DFA || value instanceof NFA || value instanceof ENFA ? exportAutomaton(value, symbols) : value,
    ),
  };
}

/** @param {string} line */
function replyTo(line) {
  try {
    const request = JSON.parse(line);
    if ("protocol" in request) {
      /** @type {Record<string, {methods?: object}>} */
      const ops = {};
      for (const [op, method] of Object.keys(operations).map((name) => name.split("/"))) {
        ops[op] = method ? { methods: { ...ops[op]?.methods, [method]: {} } } : {};
      }
      return { protocol: 1, name: "refa", needs: ["single_initial"], ops };
    }
    return run(request);
  } catch (thrown) {
    return thrown instanceof TooManyNodesError ? { unsupported: thrown.message } : { error: String(thrown) };
  }
}

// Some versions of node:readline also end a line at U+2028, which a symbol may hold.
let unfinished = "";
for await (const chunk of process.stdin.setEncoding("utf8")) {
  const lines = (unfinished + chunk).split("\n");
  unfinished = lines.pop() ?? "";
  lines.forEach((line) => process.stdout.write(`${JSON.stringify(replyTo(line))}\n`));
}
