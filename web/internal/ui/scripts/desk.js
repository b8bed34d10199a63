// The indexer's desk. Every button posts the form; this script posts it in the
// background, swaps in the parts that changed, and adds keys for moving about.
"use strict";

const desk = document.getElementById("desk");
const failed = document.getElementById("failed");
document.getElementById("keys").hidden = false;

async function post(step) {
  const body = new URLSearchParams(new FormData(desk));
  body.set("do", step);
  const from = document.activeElement;
  const reply = await fetch(desk.action, { method: "POST", body });
  const page = new DOMParser().parseFromString(await reply.text(), "text/html");
  if (!page.getElementById("desk")) throw new Error(reply.statusText);

  // The indexer may have moved on while the answer was on its way.
  const moved = document.activeElement !== from && document.activeElement.id;
  const focus = moved || page.querySelector("[autofocus]")?.id || from.id;
  for (const part of desk.querySelectorAll("[data-swap]")) {
    part.replaceChildren(...page.getElementById(part.id).childNodes);
  }
  for (const status of desk.querySelectorAll("[data-done]")) status.textContent = "";
  document.getElementById(focus)?.focus();
}

// Each step needs the list that the one before it leaves.
let steps = Promise.resolve();
desk.addEventListener("submit", (event) => {
  event.preventDefault();
  const step = event.submitter.value;
  steps = steps.then(() => post(step)).then(() => { failed.hidden = true; }, () => { failed.hidden = false; });
});

desk.addEventListener("keydown", (event) => {
  const modified = event.ctrlKey || event.metaKey;
  const suggestion = event.target.closest(".suggestion");
  const boxes = [...desk.querySelectorAll(".suggestion-head .tick")];
  const at = boxes.indexOf(suggestion?.querySelector(".tick"));
  if (event.key === "Enter" && modified) {
    desk.requestSubmit(document.getElementById("suggest"));
  } else if (modified || event.altKey || event.target.matches("textarea, input, select")) {
    return;
  } else if (suggestion && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
    boxes[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  } else if (suggestion && event.key === "ArrowRight") {
    document.getElementById("list-title").focus();
  } else if (event.key === "ArrowLeft" && event.target.closest(".desk-list")) {
    boxes[0]?.focus();
  } else {
    return;
  }
  event.preventDefault();
});
