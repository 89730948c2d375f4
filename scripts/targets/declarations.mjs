import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import ts from "typescript";
import { LIBRARY_ENTRIES, manifest, root } from "../lib/project.mjs";

/** For a project with neither the DOM's types nor those of Node.js; it merges with either. */
const GLOBALS =
  "declare global {\n  interface AbortSignal {\n    readonly aborted: boolean;\n  }\n}";

/**
 * The declarations that the entries reach, and no others. They are written once, as CommonJS, and
 * re-exported for ES modules, so that a class has one type however it was imported.
 */
export async function build() {
  const folder = mkdtempSync(join(tmpdir(), "knapcut-declarations-"));
  try {
    emitDeclarations(folder);
    const reexports = Object.keys(LIBRARY_ENTRIES).map((name) => ({
      path: `${name}.d.ts`,
      text: `export * from "./${name}.cjs";\n`,
    }));
    return [...(await bundleDeclarations(folder)), ...reexports];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** One file per source file, without type checking, which `npm run typecheck` does. */
function emitDeclarations(outDir) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, files: [] }, ts.sys, root);
  const entries = Object.values(LIBRARY_ENTRIES).map((path) => join(root, path));
  const emitting = { declaration: true, emitDeclarationOnly: true, noCheck: true };
  const program = ts.createProgram(entries, { ...options, ...emitting, rootDir: root, outDir });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
}

async function bundleDeclarations(folder) {
  const declarationOf = (source) => join(folder, source.replace(/\.ts$/, ".d.ts"));
  const resolveId = (id, importer) => {
    const [, name] = id.match(/^@knapcut\/(\w+)$/) ?? [];
    if (name) return declarationOf(`packages/${name}/src/index.ts`);
    return id.startsWith(".") ? join(importer, "..", id.replace(/\.js$/, ".d.ts")) : null;
  };
  const entries = Object.entries(LIBRARY_ENTRIES);
  const bundle = await rollup({
    input: Object.fromEntries(entries.map(([name, path]) => [name, declarationOf(path)])),
    external: Object.keys(manifest.dependencies),
    treeshake: { moduleSideEffects: false },
    plugins: [{ name: "workspace", resolveId }, dts()],
  });
  const { output } = await bundle.generate({
    entryFileNames: "[name].d.cts",
    chunkFileNames: "chunk-[hash].d.cts",
    minifyInternalExports: false,
  });
  return output.map(({ fileName, code }) => ({
    path: fileName,
    text: code.includes("AbortSignal") ? `${code}\n${GLOBALS}\n` : code,
  }));
}
