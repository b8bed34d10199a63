// Fills a branch of the thesaurus in place when it is opened. Without this
// script, or if the request fails, the branch holds a link to the same terms.
"use strict";

async function fill(branch) {
  const link = branch.querySelector(":scope > .unfilled");
  if (!link || !branch.open || branch.ariaBusy) return;
  branch.ariaBusy = "true";
  try {
    const response = await fetch(`${link.href}&depth=1`, { headers: { Accept: "text/html" } });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const terms = page.querySelector(".tree");
    if (terms) link.replaceWith(terms);
  } catch {
    // The link remains.
  } finally {
    branch.ariaBusy = null;
  }
}

// The event does not bubble, so it is caught on its way down.
document.addEventListener("toggle", (event) => fill(event.target), true);
