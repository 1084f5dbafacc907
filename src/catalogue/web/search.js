// The search across a library's families. Each family's card lists its parts: see library_page.c.

/**
 * @typedef {{card: HTMLElement, folder: string, title: string, text: string, columns: string[]}} Family
 * @typedef {{family: Family, fields: string[], name: string, text: string}} Entry
 */

const RESULTS_AT_ONCE = 24;

/**
 * @param {HTMLElement[]} cards
 * @returns {{families: Family[], entries: Entry[]}}
 */
function readLibrary(cards) {
  /** @type {Entry[]} */
  const entries = [];
  const families = cards.map(card => {
    const [head, ...lines] = (card.dataset.parts ?? "").split("\n");
    const folder = card.dataset.folder ?? "";
    const words = Array.from(card.querySelectorAll("h3, p, span"), element => element.textContent ?? "");
    const family = {card, folder, title: words[0], text: fold([folder, ...words].join(" ")), columns: head.split("\t")};
    const common = fold(`${folder} ${family.title} ${card.querySelector("span")?.textContent ?? ""}`);
    for (const line of lines) {
      const fields = line.split("\t");
      const name = `${fold(fields[1])} ${common}`;
      entries.push({family, fields, name, text: `${name} ${fold(fields.slice(3).join(" "))}`});
    }
    return family;
  });
  return {families, entries};
}

/** @param {Entry} entry */
function resultOf({family, fields: [stem, name, picture, ...values]}) {
  const facts = values.map((value, i) => {
    const unit = /\d$/.test(value) ? family.columns[2 * i + 1] : "";
    return value && `${family.columns[2 * i]} ${value} ${unit}`.trim();
  });
  const link = make("a", {href: `${family.folder}/parts/${stem}.html`},
    make("div", {}, make("b", {}, name), make("span", {}, family.title),
      make("small", {}, facts.filter(fact => fact).join(" \u00b7 "))));
  if (picture) link.prepend(make("img", {alt: "", src: `${family.folder}/${picture}`}));
  return make("li", {}, link);
}

/**
 * The parts that match, with those first that do so by their name and their family's.
 * @param {Entry[]} entries
 * @param {string} query
 */
function ranked(entries, query) {
  const found = matching(entries, entry => entry.text, query);
  return [...new Set([...matching(found, entry => entry.name, query), ...found])];
}

onPageWith("#families", list => {
  const box = byId("search", HTMLInputElement), more = byId("more", HTMLButtonElement);
  const results = byId("results", HTMLElement);
  /** @type {ReturnType<typeof readLibrary> | undefined} */
  let library;
  /** @type {Entry[]} */
  let found = [];

  function showMore() {
    const shown = results.children.length;
    results.append(...found.slice(shown, shown + RESULTS_AT_ONCE).map(resultOf));
    more.hidden = results.children.length >= found.length;
    return results.children[shown];
  }

  function search() {
    library ??= readLibrary(Array.from(list.querySelectorAll("li")));
    const query = box.value.trim();
    found = query ? ranked(library.entries, query) : [];
    const families = new Set(found.map(entry => entry.family));
    if (found.length === 0) matching(library.families, family => family.text, query).forEach(family => families.add(family));
    for (const family of library.families) family.card.hidden = !families.has(family);
    results.replaceChildren();
    showMore();
    byId("found", HTMLElement).hidden = found.length === 0;
    byId("range", HTMLElement).hidden = families.size === 0;
    const inFamilies = counted(families.size, "family", "families");
    let summary = found.length > 0 ? `${counted(found.length, "part", "parts")} in ${inFamilies}` : inFamilies;
    if (families.size === 0) summary = `Nothing matches \u201c${query}\u201d. Try fewer words.`;
    byId("count", HTMLElement).textContent = query ? summary : "";
    remember(new URLSearchParams(query ? {q: query} : {}));
  }

  box.addEventListener("input", search);
  box.addEventListener("keydown", event => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    results.querySelector("a")?.focus();
  });
  more.addEventListener("click", () => showMore()?.querySelector("a")?.focus());
  box.value ||= new URLSearchParams(location.search).get("q") ?? "";
  if (box.value) search();
});
