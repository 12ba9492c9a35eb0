// Starts the page, or says why it cannot. It is not a module, because modules do not load in the places that it has to explain.
"use strict";

/** @param {string} text @returns {void} */
function say(text) {
  const message = document.getElementById("loading");
  message?.setAttribute("role", "alert");
  message?.replaceChildren(text);
}

/** @returns {boolean} */
function hasSimd() {
  // A module with nothing but the type of a function that returns a vector, which needs the SIMD instructions.
  const module = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b);
  return typeof WebAssembly === "object" && WebAssembly.validate(module);
}

document.body.classList.toggle("elsewhere", !/^#?\/?(home)?$/.test(location.hash));

if (location.protocol === "file:") {
  say(
    "chartwalk cannot run from a file on your disk, because browsers load its code only from a web server. " +
      "Run “python3 -m http.server --bind 127.0.0.1” in this folder, and open the address that it prints.",
  );
} else if (self.origin === "null") {
  say(
    "chartwalk cannot run in this sandbox, which keeps it from loading its own files. " +
      `Open ${location.href} in a tab of its own, or ask the owner of this page to add “allow-same-origin” to the sandbox, ` +
      "with “allow-forms”, “allow-downloads”, “allow-modals” and “allow-popups” for its buttons.",
  );
} else if (hasSimd()) {
  import("./start.js")
    .then(({ start }) => start())
    .catch((/** @type {unknown} */ error) =>
      say(
        "chartwalk could not start, because one of its files did not arrive or is damaged. Check your connection, and reload the page. " +
          `If that does not help, ask the owner of this site to upload all of its files again. The browser reported “${String(error)}”.`,
      ),
    );
} else {
  say("chartwalk needs WebAssembly with SIMD, which this browser lacks or has switched off. A current Firefox, Chrome, Edge or Safari has it.");
}
