// A strict content security policy forbids `style` attributes, which are all that Yew can write. So the
// views write `data-style`, and this copies it to the element before the browser paints.

/** @param {Node} node @returns {void} */
function apply(node) {
  if (node instanceof HTMLElement) node.style.cssText = node.dataset.style ?? "";
}

/** @param {HTMLElement} root @returns {void} */
export function applyStyles(root) {
  new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      if (type === "attributes") apply(target);
      for (const node of addedNodes) {
        if (!(node instanceof HTMLElement)) continue;
        if (node.dataset.style) apply(node);
        node.querySelectorAll("[data-style]").forEach(apply);
      }
    }
  }).observe(root, { subtree: true, childList: true, attributeFilter: ["data-style"] });
}
