// The known bugs of refa 0.12.1, against the library alone. Run: scripts/adapter --findings refa
import { log } from "node:console";
import { DFA, ENFA, JS, NFA, Words } from "refa";

const options = { maxCharacter: 0xffff };

/** @param {RegExp} regex */
function minimalDfa(regex) {
  const dfa = DFA.fromFA(NFA.fromRegex(JS.Parser.fromLiteral(regex).parse().expression, options));
  dfa.minimize();
  return dfa;
}

/**
 * NFA.quantify takes a language for its own plus if each final state has the same successors as the initial one.
 * It does not compare the characters on those edges.
 */
function quantify() {
  const nfa = NFA.fromFA(minimalDfa(/ba*/));
  nfa.quantify(1, Infinity);
  log(`quantify: does (ba*)+ accept bb: right is true, got ${nfa.test(Words.fromStringToUTF16("bb"))}`);
}

/** structurallyEqual returns true on meeting a state of the left DFA again, whichever state it is paired with. */
function structurallyEqual() {
  const equal = minimalDfa(/a*b/).structurallyEqual(minimalDfa(/ac|b/));
  log(`structurally_equal: are the DFAs of a*b and ac|b equal: right is false, got ${equal}`);
}

/** ENFA.isEmpty only asks whether the initial state has an edge, and the other two whether any state is final. */
function isEmpty() {
  const enfa = ENFA.empty(options);
  enfa.initial.link(ENFA.nodeFactory.createNode(), null);
  log(`is_empty: is an ENFA whose final state is unreachable empty: right is true, got ${enfa.isEmpty}`);

  const builder = new DFA.Builder(DFA.nodeFactory);
  builder.makeFinal(builder.createNode());
  log(`is_empty: and such a DFA: right is true, got ${DFA.fromBuilder(builder, options).isEmpty}`);
}

/** An intersection of three operands throws if the last is empty. */
function emptyIntersection() {
  let got = "a regex";
  try {
    JS.Parser.fromLiteral({ source: "[a&&a&&[]]", flags: "v" }).parse();
  } catch (error) {
    got = String(error);
  }
  log(`empty_intersection: what does the parser make of /[a&&a&&[]]/v: right is a regex, got ${got}`);
}

quantify();
structurallyEqual();
isEmpty();
emptyIntersection();
