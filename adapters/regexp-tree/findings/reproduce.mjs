// The known bugs of regexp-tree 0.1.27, against the library alone. Run: scripts/adapter --findings regexp-tree
import console from "node:console";
import regexpTree from "regexp-tree";

// Each regex is valid. The text is one that Node matches with only one of the two.
for (const [name, regex, text] of [
  ["zero_repeats", "/^a{0}$/", "a"],
  ["caret_first", "/[a^]/", "a"],
  ["range_beside_class", "/[\\W -`]/", "A"],
  ["repeated_assertion", "/\\B\\B\\B/", ""],
  ["bare_brace", "/[}]/u", ""],
  ["property_in_class", "/[a\\p{L}]/u", ""],
]) {
  try {
    const optimized = regexpTree.optimize(regex).toRegExp();
    const answers = [regexpTree.toRegExp(regex).test(text), optimized.test(text)];
    console.log(`${name}: ${regex} becomes ${optimized}, and on "${text}" they give ${answers.join(" and ")}`);
  } catch (error) {
    console.log(`${name}: ${regex} gives ${error}`);
  }
}
