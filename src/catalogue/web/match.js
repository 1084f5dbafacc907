// Finding parts by words, and keeping a page's state in its address.

/**
 * Text without case and accents, and with "x" for a sign of multiplication.
 * @param {string} text
 */
function fold(text) {
  return text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase().replace(/\u00d7/g, "x")
    .replace(/(\d),(?=\d)/g, "$1.");
}

/**
 * The items whose folded text has every word of the query. A number counts as a whole, so that "M1" does not find M10.
 * Only when that finds nothing may a word be the start of a number, and then any piece of one.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => string} textOf
 * @param {string} query
 * @returns {Item[]}
 */
function matching(items, textOf, query) {
  const words = fold(query).split(/\s+/).filter(word => word);
  if (words.length === 0) return items;
  for (const strictness of [2, 1, 0]) {
    const patterns = words.map(word => new RegExp(
      (strictness > 0 && /^\d/.test(word) ? "(?:^|[^\\d.])" : "") + word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") +
      (strictness > 1 && /\d$/.test(word) ? "(?!\\.?\\d)" : "")));
    const found = items.filter(item => patterns.every(pattern => pattern.test(textOf(item))));
    if (found.length > 0) return found;
  }
  return [];
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
function counted(count, one, many) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/**
 * Puts the state in the address, so that Back, a bookmark and a link all restore it.
 * @param {URLSearchParams} state
 */
function remember(state) {
  const query = state.toString();
  try {
    history.replaceState(null, "", query ? `?${query}` : location.pathname);
  } catch {
    // A browser may refuse this for a file, or when it is asked too often. The page works without it.
  }
}
