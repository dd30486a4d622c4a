// Bundles each page into the Go package that embeds it. With a name, as in `node build.js chart`, it bundles only that one.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const pages = [
  { name: "board", entry: "src/board/main.tsx", outfile: "../internal/board/dist/board.js" },
  { name: "chart", entry: "src/chart/page.tsx", outfile: "../internal/output/gantt/dist/page.js" },
];

const [only] = process.argv.slice(2);
const chosen = pages.filter(({ name }) => only === undefined || name === only);
if (chosen.length === 0) throw new Error(`There is no page "${only}".`);

for (const { entry, outfile } of chosen) {
  // Where node_modules is a link, the libraries' files must keep their names, or their licences would be missed.
  /** @type {import("esbuild").BuildOptions} */
  const options = { entryPoints: [entry], outfile, bundle: true, minify: true, format: "esm", target: "es2023", legalComments: "none", preserveSymlinks: true };
  const { metafile } = await build({ ...options, metafile: true, write: false });

  // A page is passed on alone, so it carries the licences of its libraries itself.
  const libraries = new Set(Object.keys(metafile.inputs).flatMap((file) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
  const licences = [...libraries].sort().map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim()}`);
  await build({ ...options, banner: { js: `/*! Generated from the folder web by make generate. It includes these libraries:\n\n${licences.join("\n\n")}\n*/` } });
}
