// The files that reach a page inside a part's script: see illustration.h.

const CAN_UNPACK = "DecompressionStream" in window;

/** @type {Map<Element | null, Map<string, string>>} What each script that is loading has given, by format. */
const packedFiles = new Map();

/**
 * A part's script calls this for each of its files.
 * @param {string} format
 * @param {string} packed
 */
function plib31File(format, packed) {
  packedFiles.get(document.currentScript)?.set(format, packed);
}

/**
 * @param {string} url That of the script.
 * @param {string} format
 */
async function unpack(url, format) {
  const script = make("script", {src: url}), files = new Map();
  packedFiles.set(script, files);
  await new Promise(settle => {
    script.onload = script.onerror = settle;
    document.head.append(script);
  });
  packedFiles.delete(script);
  script.remove();
  if (!files.has(format)) throw new Error(`${url} has no ${format} file`);
  const bytes = Uint8Array.from(atob(files.get(format)), letter => letter.charCodeAt(0));
  const gunzip = new (Reflect.get(window, "DecompressionStream"))("gzip");
  return new Response(new Response(bytes).body?.pipeThrough(gunzip)).arrayBuffer();
}

// From disk a browser ignores a link's "download", and shows the file's text. It does save what the page holds.
document.addEventListener("click", async event => {
  const link = event.target instanceof Element ? event.target.closest("a[download]") : null;
  const script = link?.closest("[data-script]")?.getAttribute("data-script");
  if (location.protocol !== "file:" || !CAN_UNPACK || !script || !(link instanceof HTMLAnchorElement)) return;
  event.preventDefault();
  const name = decodeURIComponent(link.pathname.replace(/.*\//, ""));
  try {
    const file = new Blob([await unpack(script, name.replace(/.*\./, ""))], {type: "application/octet-stream"});
    make("a", {download: name, href: URL.createObjectURL(file)}).click();
  } catch {
    location.assign(link.href);
  }
});
