// Makes each law of a config file a test of node:test. They share one run of `check`.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const process = require("node:process");
const { fileURLToPath } = require("node:url");

/** The one in the npm package, or else the one on the PATH. */
function program() {
  const bundled = path.join(path.dirname(require.resolve("./package.json")), "bundle", "bin", "kleenecheck");
  return fs.existsSync(bundled) ? bundled : "kleenecheck";
}

/** @param {string} message */
function failure(message) {
  return Object.assign(new Error(message), { stack: message });
}

/** @type {typeof import("./index.cjs").testLaws} */
function testLaws({ config = "kleenecheck.toml", flags = [] } = {}) {
  const { test } = require("node:test");
  const file = path.resolve(typeof config === "string" ? config : fileURLToPath(config));
  const ran = spawnSync(program(), ["check", `--config=${file}`, "--tests=run", ...flags], {
    cwd: path.dirname(file),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  /** @type {{name: string, outcome: string, message: string, text: string}[]} */
  const tests = JSON.parse(ran.stdout || "{}").tests ?? [];
  const fails = (/** @type {{outcome: string}} */ { outcome }) => outcome !== "passed" && outcome !== "skipped";
  if (ran.status !== 0 && !tests.some(fails)) {
    // As a test, this could be filtered out.
    throw failure(ran.stderr || String(ran.error ?? `kleenecheck ended with ${ran.signal ?? ran.status}`));
  }
  process.stderr.write(ran.stderr);
  for (const result of tests) {
    test(result.name, { skip: result.outcome === "skipped" && result.message }, () => {
      if (fails(result)) {
        throw failure(`${result.message}\n\n${result.text}`);
      }
    });
  }
}

module.exports = { testLaws };
