// Runs a WebAssembly program: one for WASI in the current folder, or a plain one by its `main`.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const program = new WebAssembly.Module(readFileSync(process.argv[2]));
if (WebAssembly.Module.imports(program).length === 0) {
  process.exitCode = new WebAssembly.Instance(program).exports.main(0, 0);
} else {
  const wasi = new WASI({ version: "preview1", preopens: { ".": "." }, returnOnExit: true });
  const imports = { wasi_snapshot_preview1: wasi.wasiImport };
  process.exitCode = wasi.start(new WebAssembly.Instance(program, imports));
}
