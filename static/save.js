// Hands files to the user. The page calls these through www/app/src/browser/files.rs.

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
  // Without a byte-order mark, Excel does not take a CSV file for UTF-8.
  save(name, new Blob([name.endsWith(".csv") ? "\ufeff" : "", text], { type: "application/octet-stream" }));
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

/** @param {string} svg @param {string} font @returns {Promise<HTMLImageElement>} */
async function picture(svg, font) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg.replace("<style>", `<style>${font}`))}`;
  await image.decode();
  return image;
}

/** @param {string} stem @param {string[]} slides @param {boolean} isAnimated @returns {Promise<void>} */
export async function saveSlides(stem, slides, isAnimated) {
  const { animation, archive } = await import("./slides.js");
  if (!isAnimated) return save(`${stem}.zip`, archive(stem, slides));
  const font = await fontFace();
  save(`${stem}.gif`, await animation(await Promise.all(slides.map((svg) => picture(svg, font)))));
}

/** @param {string} name @param {string} svg @returns {Promise<void>} */
export async function savePng(name, svg) {
  const image = await picture(svg, await fontFace());
  const scale = Math.min(SHARPNESS, MOST_PIXELS / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.round(image.width * scale), Math.round(image.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  save(name, await canvas.convertToBlob());
}
