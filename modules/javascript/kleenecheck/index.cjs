// Writes a subject for kleenecheck, and runs its laws under node --test. It is CommonJS, since only `require` looks
// in NODE_PATH, where the command puts its own copy. It can be imported as well.
const { numbered, serve, Unsupported } = require("./subject.cjs");
const { testLaws } = require("./laws.cjs");

module.exports = { numbered, serve, testLaws, Unsupported };
