// The optimizer of regexp-tree as a subject, with all its default transforms.
import { serve } from "kleenecheck";
import regexpTree from "regexp-tree";

await serve({
  name: "regexp-tree",
  dialect: "js",
  without: ["set_operations"],
  ops: { rewrite: ({ regex }) => regexpTree.optimize(regex).toString() },
});
