// Shows each button that has data-copy, and makes it copy the text of the
// element with that id. Without this script the text is selected by hand.
"use strict";

async function copy(source) {
  try {
    await navigator.clipboard.writeText(source.textContent);
    return true;
  } catch {
    // The clipboard API is missing on plain HTTP, which intranets still use.
    getSelection().selectAllChildren(source);
    return document.execCommand("copy");
  }
}

for (const button of document.querySelectorAll("[data-copy]")) {
  const status = button.parentElement.querySelector("[role=status]");
  button.hidden = false;
  button.addEventListener("click", async () => {
    status.textContent = "";
    const copied = await copy(document.getElementById(button.dataset.copy));
    status.textContent = copied ? status.dataset.done : status.dataset.failed;
  });
}
