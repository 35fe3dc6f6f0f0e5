// Runs a WebAssembly program: one for WASI in the current folder, or a plain one by its `main`.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const program = new WebAssembly.Module(readFileSync(process.argv[2]));
if (WebAssembly.Module.imports(program).length === 0) {
  process.exitCode = new WebAssembly.Instance(program).exports.main(0, 0);
} else {
  const wasi = new WASI({ version: "preview1", preopens: { ".": "." }, returnOnExit: true });
  // What the C library lacks. WASI has neither threads nor permissions.
  const NOT_SUPPORTED = 58;
  const env = {
    pthread_attr_init: () => 0,
    pthread_attr_setstacksize: () => 0,
    pthread_attr_destroy: () => 0,
    pthread_create: () => NOT_SUPPORTED,
    pthread_join: () => NOT_SUPPORTED,
    pthread_detach: () => NOT_SUPPORTED,
    fchmod: () => 0,
    realpath: () => 0,
  };
  const imports = { env, wasi_snapshot_preview1: wasi.wasiImport };
  process.exitCode = wasi.start(new WebAssembly.Instance(program, imports));
}
