// The optimizer of regexp-tree as a subject, with all its default transforms.
import regexpTree from "regexp-tree";
import { serve } from "../js/lines.mjs";

await serve(
  { name: "regexp-tree", dialect: "js", without: ["set_operations"], ops: { rewrite: {} } },
  (/** @type {{steps: {regex: string}[]}} */ { steps }) =>
    steps.map(({ regex }) => ({ regex: regexpTree.optimize(regex).toString() })),
);
