// Fetches the site's large files, which the build has packed with xz. That is a third smaller than gzip, and needs nothing of the host.
import { XzReadableStream } from "xz-decompress";

/** @param {string} url @returns {Promise<Response>} */
async function download(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} has the status ${response.status}`);
  return response;
}

/** @param {Response} packed @param {string} type @returns {Response} */
function unpacked({ body }, type) {
  return new Response(new XzReadableStream(body ?? new Blob().stream()), { headers: { "content-type": type } });
}

/** The module, which is unpacked and compiled as it arrives. @param {string} url @returns {Promise<Response>} */
export async function fetchModule(url) {
  return unpacked(await download(url), "application/wasm");
}

/** @param {string} url @returns {Promise<Uint8Array>} */
export async function fetchModel(url) {
  return new Uint8Array(await unpacked(await download(url), "text/plain").arrayBuffer());
}
