// Hands files to the user. The page calls these from www/app/src/widgets/save.rs.

/** Pixels in a PNG for each in its SVG, unless that would make it wider or taller than browsers allow. */
const SHARPNESS = 2;
const MOST_PIXELS = 8000;

/** @param {string} name @param {Blob} blob @returns {void} */
function save(name, blob) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} name @param {string} text @returns {void} */
export function saveText(name, text) {
  save(name, new Blob([text], { type: "application/octet-stream" }));
}

/**
 * A picture cannot load a font, so the page's own goes into it. Without it, the next in the list serves.
 * @returns {Promise<string>}
 */
async function fontFace() {
  const response = await fetch(new URL("fonts/inter.woff2", import.meta.url)).catch(() => undefined);
  if (!response?.ok) return "";
  const bytes = Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return `@font-face { font-family: Inter; font-weight: 100 900; src: url(data:font/woff2;base64,${btoa(bytes.join(""))}); }`;
}

/** @param {string} name @param {string} svg @returns {Promise<void>} */
export async function savePng(name, svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.replace("<style>", `<style>${await fontFace()}`))}`;
  await image.decode();
  const scale = Math.min(SHARPNESS, MOST_PIXELS / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  save(name, await canvas.convertToBlob());
}
