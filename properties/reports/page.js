// Steps through the word of each failure, and marks the states that each automaton is in.
/* global document */
for (const stepper of document.querySelectorAll(".stepper")) {
  const failure = /** @type {HTMLElement} */ (stepper.parentElement);
  const part = (/** @type {string} */ name) => /** @type {HTMLElement} */ (failure.querySelector(name));
  const symbols = failure.querySelectorAll(".word span");
  let place = 0;

  const show = (/** @type {number} */ wanted) => {
    place = wanted;
    part(".back").toggleAttribute("disabled", place === 0);
    part(".next").toggleAttribute("disabled", place === symbols.length);
    part(".place").textContent = `${place} of ${symbols.length} read`;
    symbols.forEach((symbol, position) => symbol.classList.toggle("read", position < place));
    for (const figure of failure.querySelectorAll("figure")) {
      /** @type {{states: number[], names: string}} */
      const set = JSON.parse(figure.dataset.sets ?? "[]")[place];
      figure.querySelector("output")?.replaceChildren(set.states.length > 0 ? `in ${set.names}` : "in no state");
      for (const node of figure.querySelectorAll(".node")) {
        node.classList.toggle("current", set.states.includes(Number(node.querySelector("title")?.textContent)));
      }
    }
  };
  part(".back").addEventListener("click", () => show(place - 1));
  part(".next").addEventListener("click", () => show(place + 1));
  show(0);
}
