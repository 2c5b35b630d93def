// Bundles the viewer, and writes it as the C++ source that defines what src/review/host/viewer.hpp declares.
// Usage: node build.js OUTPUT.cpp
import { build } from "esbuild";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";

/** @type {Record<string, string>} */
const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** @param {Uint8Array} bytes */
function literal(bytes) {
  const text = Buffer.from(bytes)
    .toString("latin1")
    .replace(/[^ -~]|["\\?]/g, (c) => "\\" + c.charCodeAt(0).toString(8).padStart(3, "0"));
  return `{"${text}", ${bytes.length}}`;
}

const bundle = await build({
  entryPoints: { viewer: "src/main.ts", style: "src/style.css" },
  outdir: "bundle",
  write: false,
  bundle: true,
  minify: true,
  format: "esm",
  target: ["es2020", "safari15"],
  banner: { js: `/*! Includes three.js.\n${readFileSync("node_modules/three/LICENSE", "utf8")}*/` },
});
const files = [
  ...bundle.outputFiles,
  ...["src/index.html", "src/icon.svg"].map((path) => ({ path, contents: readFileSync(path) })),
];
const cases = files.map(
  ({ path, contents }) =>
    `if (name == "${basename(path)}") { return WebFile{"${types[extname(path)]}", ${literal(contents)}}; }`,
);
writeFileSync(
  process.argv[2],
  `#include "review/host/viewer.hpp"
std::optional<trihedra::review::WebFile> trihedra::review::viewer_file(std::string_view name) {
${cases.join("\n")}
return std::nullopt;
}
`,
);
