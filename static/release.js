// Each release of the site has a folder of its own, so that a page never gets a file of another.

/** @param {string} path @returns {string} */
export function inRelease(path) {
  return new URL(path, import.meta.url).href;
}
