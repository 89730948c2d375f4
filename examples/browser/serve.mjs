// Bundles the example and serves it on loopback: node examples/browser/serve.mjs [port]
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const bundler = await context({
  absWorkingDir: fileURLToPath(new URL(".", import.meta.url)),
  entryPoints: ["index.html", "style.css", "main.ts", "worker.ts"],
  loader: { ".html": "copy" },
  bundle: true,
  format: "esm",
  outdir: "site",
  write: false,
});
// Without a port, esbuild takes the first free one from 8000.
const wanted = process.argv[2] === undefined ? undefined : Number(process.argv[2]);
const { port } = await bundler.serve({ host: "127.0.0.1", port: wanted });
console.log(`The example is at http://127.0.0.1:${port}/`);
