// Fetches the editor when the Grammar page first needs it. `editor.js` is built from www/editor.

/**
 * @param {ConstructorParameters<typeof import("./editor.js").Editor>} parameters
 * @returns {Promise<import("./editor.js").Editor>}
 */
export async function openEditor(...parameters) {
  const { Editor } = await import("./editor.js");
  return new Editor(...parameters);
}
