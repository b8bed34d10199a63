// Type-ahead for any search box, after the ARIA combobox pattern. The server
// wraps this file in a function that is given `messages`.
"use strict";

const script = document.currentScript;
const options = script.dataset;
const server = new URL(script.src.replace(/(assets\/)?widget\.js([?#].*)?$/, ""));
const pause = 60; // milliseconds without a key press before asking
const lang = [options.lang, document.documentElement.lang, navigator.language, "en"]
  .flatMap(widening)
  .find((tag) => Object.hasOwn(messages, tag));

// The tags that may serve one, best first: sr-ME gives sr-Latn and then sr.
function widening(tag) {
  try {
    const { language, script } = new Intl.Locale(tag.replaceAll("_", "-")).maximize();
    return [`${language}-${script}`, language];
  } catch {
    return []; // absent or malformed
  }
}

function t(key, count) {
  const forms = messages[lang][key] ?? { "": "" };
  if (count === undefined) return forms[""];
  return (forms[new Intl.PluralRules(lang).select(count)] ?? forms.other).replace("%d", count);
}

// Children that are strings become text nodes: nothing is ever parsed as HTML.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = `kazalka-${className}`;
  node.append(...children);
  return node;
}

// Highlights count code points, where strings count UTF-16 units.
function highlighted({ text, highlights }) {
  const letters = [...text];
  const nodes = [];
  let done = 0;
  for (const { start, end } of highlights ?? []) {
    if (start < done) continue;
    nodes.push(letters.slice(done, start).join(""), element("b", "", letters.slice(start, end).join("")));
    done = end;
  }
  return [...nodes, letters.slice(done).join("")];
}

function forms(hit) {
  if (hit.match.text === hit.heading) return highlighted(hit.match);
  if (!hit.see && hit.match.role !== "preferred") return [hit.heading];
  const arrow = element("span", "arrow", " → ");
  arrow.setAttribute("aria-hidden", "true");
  const variant = element("span", "variant", ...highlighted(hit.match));
  return [variant, arrow, element("span", "unseen", ` ${t("widget.see")} `), hit.heading];
}

// What tells a suggestion from another of the same heading, if anything has to.
// Headings can also meet by being put into the reader's script.
function distinction(hit, hits) {
  const alike = hits.some((other) => other !== hit && other.heading === hit.heading);
  return hit.distinction ?? (alike ? `${hit.db} ${hit.id}` : "");
}

function detail(hit, mark) {
  const parts = [t(`entity.${hit.entity}`), hit.note];
  if (mark && mark !== hit.entity && mark !== hit.note) parts.splice(1, 0, mark.replace(hit.db, hit.db.toUpperCase()));
  const node = element("span", "detail", parts.filter(Boolean).join(" · "));
  node.classList.toggle("kazalka-whole", mark === hit.note); // cut short, two notes may read the same
  return node;
}

function recordURL(hit) {
  return new URL(`records/${encodeURIComponent(hit.db)}/${encodeURIComponent(hit.id)}`, server).href;
}

class Combobox {
  hits = [];
  active = -1;

  constructor(input) {
    this.input = input;
    this.list = element("ul", "list");
    this.list.id = `kazalka-list-${document.querySelectorAll(".kazalka-list").length}`;
    this.list.lang = lang;
    this.list.setAttribute("role", "listbox");
    this.list.setAttribute("aria-label", t("widget.label"));
    this.status = element("span", "unseen");
    this.status.lang = lang;
    this.status.setAttribute("role", "status");
    // Outside a wrapping label, whose text would otherwise grow by the list's.
    (input.closest("label") ?? input).after(this.list, this.status);

    input.autocomplete = "off";
    input.setAttribute("role", "combobox");
    input.setAttribute("aria-autocomplete", "list");
    input.setAttribute("aria-controls", this.list.id);
    this.close();

    input.addEventListener("input", () => this.typed());
    input.addEventListener("keydown", (event) => this.pressed(event));
    input.addEventListener("blur", () => this.close());
    input.form?.addEventListener("submit", () => this.close());
    this.list.addEventListener("mousedown", (event) => event.preventDefault()); // keeps the focus in the box
    addEventListener("resize", () => this.place());
    addEventListener("scroll", () => this.place(), { capture: true, passive: true });
  }

  typed() {
    this.cancel();
    this.activate(-1);
    if (this.input.value.trim()) this.timer = setTimeout(() => this.suggest(), pause);
    else this.close();
  }

  cancel() {
    clearTimeout(this.timer);
    this.request?.abort();
  }

  async suggest() {
    const url = new URL("api/v1/suggest", server);
    url.searchParams.set("q", this.input.value);
    url.searchParams.set("limit", options.limit ?? 8);
    url.searchParams.set("script", t("script"));
    for (const filter of ["db", "entity"]) {
      const value = this.input.dataset[filter] || options[filter];
      if (value) url.searchParams.set(filter, value);
    }
    const { signal } = (this.request = new AbortController());
    try {
      const response = await fetch(url, { signal, credentials: "omit" });
      if (!response.ok) throw new Error(response.statusText);
      this.show((await response.json()).hits);
    } catch {
      // Without suggestions the box is still a search box.
      if (!signal.aborted) this.close();
    }
  }

  show(hits) {
    this.hits = hits;
    this.list.replaceChildren(...hits.map((hit, i) => this.option(hit, i)));
    this.activate(-1);
    this.expand(hits.length > 0);
    this.status.textContent = hits.length ? t("widget.count", hits.length) : t("widget.none");
  }

  option(hit, i) {
    const option = element("li", "option", element("span", "forms", ...forms(hit)), " ", detail(hit, distinction(hit, this.hits)));
    option.id = `${this.list.id}-${i}`;
    option.setAttribute("role", "option");
    option.addEventListener("click", () => this.choose(hit));
    return option;
  }

  expand(open) {
    this.list.hidden = !open;
    this.input.setAttribute("aria-expanded", open);
    this.place();
  }

  // Measured from where the list lands unshifted, so that it needs no wrapper
  // and no knowledge of the page's layout.
  place() {
    if (this.list.hidden) return;
    const style = this.list.style;
    const box = this.input.getBoundingClientRect();
    const page = document.documentElement.clientWidth;
    const width = Math.min(Math.max(box.width, 340), page - 16);
    Object.assign(style, { left: 0, top: 0, width: `${width}px` });
    const origin = this.list.getBoundingClientRect();
    style.left = `${Math.min(box.left, page - width - 8) - origin.left}px`;
    style.top = `${box.bottom + 4 - origin.top}px`;
  }

  close() {
    this.cancel();
    this.activate(-1);
    this.expand(false);
    this.status.textContent = "";
  }

  activate(index) {
    this.active = index;
    [...this.list.children].forEach((option, i) => option.setAttribute("aria-selected", i === index));
    const option = this.list.children[index];
    if (!option) return this.input.removeAttribute("aria-activedescendant");
    this.input.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }

  pressed(event) {
    if (event.isComposing) return;
    const open = !this.list.hidden;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && open) {
      // The box itself is one of the stops, so the typed text can be reached again.
      const stops = this.hits.length + 1;
      this.activate(((this.active + 1 + step + stops) % stops) - 1);
    } else if (step) {
      this.typed();
    } else if (event.key === "Enter" && this.active >= 0) {
      this.choose(this.hits[this.active]);
    } else if (event.key === "Escape" && open) {
      this.close();
    } else {
      return;
    }
    event.preventDefault();
  }

  choose(hit) {
    this.close();
    const url = recordURL(hit);
    const event = new CustomEvent("kazalka:select", { detail: { ...hit, url }, bubbles: true, cancelable: true });
    if (!this.input.dispatchEvent(event)) return;
    if (options.select === "record") return location.assign(url);
    this.input.value = hit.heading;
    this.input.dispatchEvent(new Event("change", { bubbles: true }));
    if (options.select === "submit") this.input.form?.requestSubmit();
  }
}

function start() {
  if (!("unstyled" in options)) {
    const link = document.createElement("link");
    link.rel = "stylesheet";
    link.href = new URL("assets/widget.css", server);
    document.head.append(link);
  }
  for (const input of document.querySelectorAll(options.input ?? "input[type=search]")) {
    if (!input.getAttribute("aria-controls")?.startsWith("kazalka-")) new Combobox(input);
  }
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
