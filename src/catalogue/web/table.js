// A family's table. All rows are in the page, and only one page of them at a time is in the document.

const ROWS_AT_ONCE = 50;

class PartsTable {
  /** @param {HTMLTableElement} table */
  constructor(table) {
    this.table = table;
    this.rows = Array.from(table.querySelectorAll("tr")).slice(1);
    this.columns = readColumns(Array.from(table.rows[0].cells), this.rows);
    table.querySelector(".rest")?.remove();
    this.filters = this.columns.slice(1).flatMap(column => filterOf(column) ?? []);
    this.form = byId("filters", HTMLFormElement);
    this.form.append(...this.filters.map(filter => filter.element));
    this.box = byId("filter", HTMLInputElement);
    this.order = byId("order", HTMLSelectElement);
    /** @type {(HTMLInputElement | HTMLSelectElement)[]} */
    this.fields = Array.from(this.form.querySelectorAll("input, select"));
    /** @type {string[]} The folded text of each row, once it is needed. */
    this.texts = [];
    this.sorted = this.found = this.rows.map((_, row) => row);
    this.page = 0;
  }

  addSorting() {
    this.order.append(new Option("Sort by", ""));
    this.columns.forEach(({head, label, unit}, i) => {
      this.order.append(new Option(`${label} \u2191`, `${i}`), new Option(`${label} \u2193`, `${i}d`));
      const button = make("button", {}, make("span", {}, label), " ", make("small", {}, unit));
      button.addEventListener("click", () => {
        this.order.value = this.order.value === `${i}` ? `${i}d` : `${i}`;
        this.sort();
      });
      head.replaceChildren(button);
    });
    this.order.addEventListener("change", () => this.sort());
  }

  listen() {
    for (const source of [this.box, this.form]) source.addEventListener("input", () => this.filter());
    this.form.addEventListener("submit", event => event.preventDefault());
    this.form.addEventListener("reset", event => {
      event.preventDefault();
      for (const field of [this.box, ...this.fields]) field.value = "";
      this.filter();
    });
    const toggle = byId("show-filters", HTMLButtonElement);
    toggle.addEventListener("click", () => toggle.setAttribute("aria-expanded", String(this.form.classList.toggle("open"))));
    for (const [id, step] of Object.entries({previous: -1, next: 1}))
      byId(id, HTMLButtonElement).addEventListener("click", () => {
        this.show(this.page + step);
        this.table.querySelector("tbody")?.querySelector("a")?.focus({preventScroll: true});
        this.box.scrollIntoView();
      });
    // The head can stick to the window only while nothing between them scrolls.
    const scroller = /** @type {HTMLElement} */ (this.table.parentElement);
    const watcher = new ResizeObserver(() => scroller.classList.toggle("fits", this.table.offsetWidth <= scroller.offsetWidth));
    for (const element of [scroller, this.table]) watcher.observe(element);
  }

  restore() {
    const state = new URLSearchParams(location.search);
    for (const field of this.fields) field.value = state.get(field.name) ?? "";
    this.box.value = state.get("q") ?? "";
    this.order.value = state.get("sort") ?? "";
    this.sort();
    if (state.has("page")) this.show(parseInt(state.get("page") ?? "") - 1 || 0);
  }

  sort() {
    const chosen = this.columns[parseInt(this.order.value)], descends = this.order.value.endsWith("d");
    const all = this.rows.map((_, row) => row);
    this.sorted = chosen ? sortedBy(all, chosen, descends ? -1 : 1) : all;
    for (const column of this.columns) column.head.removeAttribute("aria-sort");
    chosen?.head.setAttribute("aria-sort", descends ? "descending" : "ascending");
    this.filter();
  }

  filter() {
    const tests = this.filters.flatMap(filter => filter.test() ?? []);
    const textOf = (/** @type {number} */ row) => this.texts[row] ??= fold(this.columns.map(({texts}) => texts[row]).join(" "));
    this.found = matching(this.sorted, textOf, this.box.value).filter(row => tests.every(test => test(row)));
    for (const field of this.fields) field.classList.toggle("set", field.value !== "");
    byId("show-filters", HTMLElement).textContent = tests.length > 0 ? `Filter (${tests.length})` : "Filter";
    const all = counted(this.rows.length, "part", "parts");
    byId("count", HTMLElement).textContent =
      this.found.length < this.rows.length ? `${this.found.length.toLocaleString("en")} of ${all}` : all;
    byId("nothing", HTMLElement).hidden = this.found.length > 0;
    this.show(0);
  }

  /**
   * A row, with what a phone shows in place of the table's head.
   * @param {number} row
   */
  labelled(row) {
    const cells = this.rows[row].cells;
    this.columns.forEach(({label, unit, texts}, i) => {
      cells[i].dataset.label = label;
      if (unit && /\d$/.test(texts[row])) cells[i].dataset.unit = unit;
    });
    return this.rows[row];
  }

  /** @param {number} page From 0. */
  show(page) {
    const pages = Math.max(1, Math.ceil(this.found.length / ROWS_AT_ONCE));
    this.page = Math.max(0, Math.min(page, pages - 1));
    const rows = this.found.slice(this.page * ROWS_AT_ONCE, (this.page + 1) * ROWS_AT_ONCE);
    this.table.tBodies[0].replaceChildren(...rows.map(row => this.labelled(row)));
    byId("pager", HTMLElement).hidden = pages === 1;
    byId("place", HTMLElement).textContent = `Page ${this.page + 1} of ${pages}`;
    byId("previous", HTMLButtonElement).disabled = this.page === 0;
    byId("next", HTMLButtonElement).disabled = this.page === pages - 1;
    const state = [["q", this.box.value], ...this.fields.map(field => [field.name, field.value]),
      ["sort", this.order.value], ["page", this.page > 0 ? `${this.page + 1}` : ""]];
    remember(new URLSearchParams(state.filter(([, value]) => value)));
  }
}

onPageWith("#parts", () => {
  const table = new PartsTable(byId("parts", HTMLTableElement));
  table.addSorting();
  table.listen();
  table.restore();
});
