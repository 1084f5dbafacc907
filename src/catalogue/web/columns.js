// The columns of a family's table: their values, their order, and the field that filters each.

/**
 * @typedef {object} Column
 * @property {HTMLTableCellElement} head
 * @property {string} label
 * @property {string} unit
 * @property {string[]} texts One for each row.
 * @property {number[] | null} numbers Likewise, with NaN for none; null in a column of text.
 *
 * @typedef {object} Filter
 * @property {HTMLElement} element
 * @property {() => ((row: number) => boolean) | null} test Gives null while nothing is asked.
 */

const MOST_CHOICES = 60;
const byText = new Intl.Collator("en", {numeric: true}).compare;

/**
 * Reads all columns but the last, which has the downloads.
 * @param {HTMLTableCellElement[]} heads
 * @param {HTMLTableRowElement[]} rows
 * @returns {Column[]}
 */
function readColumns(heads, rows) {
  /** @type {Column[]} */
  const columns = heads.slice(0, -1).map(head => ({
    head,
    label: head.querySelector("span")?.textContent ?? "",
    unit: head.querySelector("small")?.textContent ?? "",
    texts: [],
    numbers: head.classList.contains("n") ? [] : null,
  }));
  for (const row of rows) {
    let cell = row.firstElementChild;
    for (const column of columns) {
      const text = cell?.textContent ?? "";
      column.texts.push(text);
      column.numbers?.push(Number(cell?.getAttribute("data-value") ?? (text || NaN)));
      cell = cell?.nextElementSibling ?? null;
    }
  }
  return columns;
}

/**
 * Compares names by the numbers in them, so that M2 comes before M2.5 and that before M10.
 * @param {string[]} a Text and numbers in turn.
 * @param {string[]} b
 */
function byPieces(a, b) {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = a[i] === b[i] ? 0 : i % 2 ? Number(a[i]) - Number(b[i]) : byText(a[i], b[i]);
    if (order) return order;
  }
  return a.length - b.length;
}

/** @param {string[]} texts */
function distinctInOrder(texts) {
  return [...new Set(texts)].filter(text => text).map(text => text.split(/(\d+(?:\.\d+)?)/)).sort(byPieces)
    .map(pieces => pieces.join(""));
}

/**
 * The rows in a column's order. Those without a value come last either way.
 * @param {number[]} rows
 * @param {Column} column
 * @param {number} direction 1 or -1.
 */
function sortedBy(rows, column, direction) {
  const ranks = new Map(column.numbers ? [] : distinctInOrder(column.texts).map((text, i) => [text, i]));
  const keys = column.numbers ?? column.texts.map(text => ranks.get(text) ?? NaN);
  return [...rows].sort((a, b) => Number(isNaN(keys[a])) - Number(isNaN(keys[b])) || direction * (keys[a] - keys[b]) || 0);
}

/**
 * Reads a limit as people type it: 2.5, 2,5, 3/8 or 1 1/2. NaN for none.
 * @param {HTMLInputElement} field
 */
function limitIn(field) {
  const text = field.value.trim().replace(",", ".");
  const fraction = /^(?:(\d+)[ -]+)?(\d+)\/(\d+)$/.exec(text);
  const limit = fraction ? Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]) : Number(text || NaN);
  field.setAttribute("aria-invalid", String(text !== "" && isNaN(limit)));
  return limit;
}

/**
 * @param {Column} column
 * @param {(Node | string)[]} fields
 */
function fieldsetOf(column, ...fields) {
  return make("fieldset", {}, make("legend", {}, column.label, " ", make("small", {}, column.unit)), ...fields);
}

/**
 * @param {Column} column
 * @param {number[]} numbers
 * @returns {Filter}
 */
function rangeFilter(column, numbers) {
  const known = numbers.filter(number => !isNaN(number));
  const [from, to] = [{end: "from", pick: Math.min}, {end: "to", pick: Math.max}].map(({end, pick}) => make("input", {
    name: `${end}${column.head.cellIndex}`,
    inputmode: "decimal",
    autocomplete: "off",
    placeholder: String(Number(known.reduce((a, b) => pick(a, b)).toPrecision(6))),
    "aria-label": `${column.label} ${end}`,
  }));
  return {
    element: fieldsetOf(column, from, "\u2013", to),
    test() {
      const least = limitIn(from), most = limitIn(to);
      if (isNaN(least) && isNaN(most)) return null;
      const slack = 1e-9; // A converted value may miss its limit by a rounding.
      return row => !isNaN(numbers[row]) && !(numbers[row] < least - slack * Math.abs(least)) &&
        !(numbers[row] > most + slack * Math.abs(most));
    },
  };
}

/**
 * A range for numbers, a choice among a few texts, or a piece of one of many. Null if all rows are alike.
 * @param {Column} column
 * @returns {Filter | null}
 */
function filterOf(column) {
  const {texts, numbers} = column;
  if (texts.every(text => text === texts[0])) return null;
  if (numbers?.some(number => !isNaN(number))) return rangeFilter(column, numbers);
  const attributes = {name: `is${column.head.cellIndex}`, "aria-label": column.label};
  if (new Set(texts).size > MOST_CHOICES) {
    const field = make("input", {...attributes, placeholder: "Contains"});
    return {
      element: fieldsetOf(column, field),
      test() {
        const piece = fold(field.value);
        return piece ? row => fold(texts[row]).includes(piece) : null;
      },
    };
  }
  const choices = distinctInOrder(texts).map(text => new Option(text, text));
  const field = make("select", attributes, new Option("Any", ""), ...choices);
  return {element: fieldsetOf(column, field), test: () => field.value ? row => texts[row] === field.value : null};
}
