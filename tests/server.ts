/** Serves dist/ under a sub-path, as a static host would. */

import { readFile } from "node:fs/promises";
import { type Server, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

export const SUB_PATH = "/courses/theory/";
export const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

export const DIST = process.env.GREIBACH_SITE ?? join(import.meta.dirname, "../dist");

export interface Site {
  url: string;
  server: Server;
}

/** `edit` may change a file on its way out. `redirects` sends some paths on to others. */
export async function serve(
  edit = (_name: string, content: Buffer): Buffer | string => content,
  redirects: Record<string, string> = {},
): Promise<Site> {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
    const location = redirects[pathname];
    if (location) return void response.writeHead(301, { location }).end();
    const name = pathname.startsWith(SUB_PATH) ? pathname.slice(SUB_PATH.length) || "index.html" : "missing";
    readFile(join(DIST, name)).then(
      (content) =>
        response
          .writeHead(200, { "content-type": TYPES[extname(name)] ?? "text/plain" })
          .end(edit(name, content)),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`, server };
}
