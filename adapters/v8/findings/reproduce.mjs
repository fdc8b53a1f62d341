// The known bugs of V8 in Node 20, without kleenecheck. Run: scripts/adapter --findings v8
import console from "node:console";

/** @type {(name: string, source: string, flags: string, text: string, right: string) => void} */
function show(name, source, flags, text, right) {
  const match = new RegExp(source, flags).exec(text);
  console.log(`${name}: /${source}/${flags} on "${text}": right is ${right}, got`, match && [match[0], match.index]);
}

// With the flag u, the standard moves on by whole characters.
show("inside_a_pair", "\\B", "u", "a😀a", "null");
show("negated_empty_class", "[^]+", "v", "aa", "aa");
show("negated_class_in_loop", "(?:S[^\\s])+", "v", "S ", "null");
show("case_in_subtraction", "[^a--s]", "iv", "a", "null");
