// A static host on loopback whose files, headers and availability a test can change.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

export const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".svg": "image/svg+xml" };
const BASE = "/a/course/";

export async function host(folder, headers = {}) {
  let fault;
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://host");
    const path = pathname.slice(BASE.length) || "index.html";
    if (fault?.paths.test(path)) return fault.answer(response);
    const bytes = pathname.startsWith(BASE) && (await readFile(join(folder, path)).catch(() => null));
    response.writeHead(bytes ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain", ...headers }).end(bytes || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}${BASE}`,
    /** From now on `answer` deals with the requests for these paths. */
    fail(paths, answer) {
      fault = { paths, answer };
    },
    recover() {
      fault = undefined;
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
