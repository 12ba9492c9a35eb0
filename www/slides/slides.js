// Packs slides into one file. It is bundled by esbuild, and fetched only when slides are saved.
import { strToU8, zipSync } from "fflate";
import { Encoder } from "modern-gif";

const WIDTH = 960;
const HEIGHT = 540;
/** How long a step of an animation stays. The last stays three times as long. */
const MILLISECONDS = 1500;

/**
 * @param {string} stem
 * @param {string[]} slides SVG files
 * @returns {Blob}
 */
export function archive(stem, slides) {
  const files = slides.map((svg, index) => [`${stem}-${String(index + 1).padStart(2, "0")}.svg`, strToU8(svg)]);
  return new Blob([new Uint8Array(zipSync(Object.fromEntries(files)))], { type: "application/zip" });
}

/**
 * @param {HTMLImageElement[]} slides
 * @returns {Promise<Blob>}
 */
export async function animation(slides) {
  const encoder = new Encoder({ width: WIDTH, height: HEIGHT });
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("There is no canvas to draw on.");
  for (const slide of slides) {
    context.drawImage(slide, 0, 0, WIDTH, HEIGHT);
    const delay = slide === slides.at(-1) ? 3 * MILLISECONDS : MILLISECONDS;
    await encoder.encode({ data: context.getImageData(0, 0, WIDTH, HEIGHT).data, delay });
  }
  return encoder.flush("blob");
}
