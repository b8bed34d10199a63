// The duplicates pages work as plain forms. This adds keys, a moving progress
// bar, and a check that answers while the cataloguer types.
"use strict";

const scanRoute = new URL("../api/v1/duplicates/scan", document.currentScript.src);

// A key presses the control that names it in aria-keyshortcuts.
function enableKeys(toggle) {
  const setting = "kazalka.keys";
  const show = () => document.body.classList.toggle("review-keyless", !toggle.checked);
  toggle.closest("[hidden]").hidden = false;
  toggle.checked = localStorage.getItem(setting) !== "off";
  show();
  toggle.addEventListener("change", () => {
    localStorage.setItem(setting, toggle.checked ? "on" : "off");
    show();
  });

  document.addEventListener("keydown", (event) => {
    const typing = event.target.matches("input:not([type=checkbox]), select, textarea");
    // A key that is held down must not decide pair after pair.
    if (!toggle.checked || typing || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    // On a Cyrillic keyboard the key's place stands in for its letter.
    const key = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace("Key", "");
    const control = document.querySelector(`[aria-keyshortcuts="${CSS.escape(key)}" i]`);
    if (control) {
      event.preventDefault();
      control.click();
    }
  });
}

async function followScan(form) {
  const reply = await fetch(scanRoute).catch(() => null);
  if (!reply?.ok) return;
  const scan = await reply.json();
  form.querySelector("progress").value = scan.progress;
  if (scan.state === "running") {
    setTimeout(followScan, 400, form);
  } else if ("reload" in form.dataset) {
    location.reload();
  } else {
    // A pair is on the screen, and must not change under the cataloguer's hands.
    form.querySelector("button").hidden = true;
  }
}

function checkWhileTyping(form) {
  let timer, request;
  async function check() {
    request?.abort();
    request = new AbortController();
    const summary = document.getElementById("summary"), results = document.getElementById("results");
    try {
      const reply = await fetch(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)), signal: request.signal });
      const page = new DOMParser().parseFromString(await reply.text(), "text/html");
      summary.textContent = page.getElementById("summary").textContent;
      results.replaceChildren(...page.getElementById("results").childNodes);
    } catch (error) {
      // The answer to an earlier name must not pass for the answer to this one.
      if (error.name !== "AbortError") {
        summary.textContent = "";
        results.replaceChildren();
      }
    }
  }
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(check, 200);
  });
}

for (const [id, enhance] of Object.entries({ keys: enableKeys, scanning: followScan, check: checkWhileTyping })) {
  const element = document.getElementById(id);
  if (element) enhance(element);
}
