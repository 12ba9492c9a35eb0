// A strict content security policy forbids `style` attributes, which are all that Yew can write. So the
// views write `data-style`, and this copies it to the element before the browser paints.

/** @param {Node} node @returns {void} */
function apply(node) {
  if (node instanceof HTMLElement) node.style.cssText = node.dataset.style ?? "";
}

/** @param {HTMLElement} root @returns {void} */
export function applyStyles(root) {
  /** @type {WeakSet<Element>} */
  const seen = new WeakSet();
  new MutationObserver((changes) => {
    for (const { type, target } of changes) if (type === "attributes") apply(target);
    for (const element of root.querySelectorAll("[data-style]")) {
      if (!seen.has(element)) apply(element);
      seen.add(element);
    }
  }).observe(root, { subtree: true, childList: true, attributeFilter: ["data-style"] });
}
