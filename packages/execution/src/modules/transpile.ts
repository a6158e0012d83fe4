import { QuantvineError } from "@quantvine/core";
import type { createJiti, Jiti, JitiOptions, TransformOptions } from "jiti";
import { findImports } from "./find-imports.js";
import { isToolkit, loader, requireLater, resolveToolkit } from "./resolve.js";

function create(options: JitiOptions): Jiti {
  const jiti = requireLater("jiti") as { createJiti: typeof createJiti };
  return jiti.createJiti(import.meta.url, { fsCache: false, interopDefault: false, ...options });
}

/** Points a source's imports of the toolkit at files, which are then loaded natively. */
function linkToolkit(source: string, file: string): string {
  // From the end, so that the positions of the others stay true.
  return findImports(source).reduceRight((linked, { name, start, isUrl }) => {
    const path = isToolkit(name) && !isUrl && resolveToolkit(name, file);
    if (!path) return linked;
    return (
      linked.slice(0, start) + path.replaceAll("\\", "/").replace(/["'`$]/g, "\\$&") + linked.slice(start + name.length)
    );
  }, source);
}

let transpiler: Jiti | undefined;

function transform(options: TransformOptions): { code: string } {
  const { filename = "", source, async } = options;
  const key = `${filename}\0${async}\0${source}`;
  let code = loader.transpiled.get(key);
  if (code === undefined) {
    code = (transpiler ??= create({})).transform({ ...options, source: linkToolkit(source, filename) });
    // jiti reports what it cannot parse in the code that it returns.
    const failure = /^exports\.__JITI_ERROR__ = (.*)$/s.exec(code);
    if (failure) {
      const { line, column, message } = JSON.parse(failure[1]!) as { line?: number; column?: number; message?: string };
      const reason = String(message).replace(`${filename}: `, "").trim().replace(/\.$/, "");
      const where = line ? `${filename}:${line}:${(column ?? 0) + 1}` : filename;
      throw new QuantvineError("syntax-error", `Syntax error at ${where}: ${reason}.`);
    }
    loader.transpiled.set(key, code);
  }
  return { code };
}

let instance: Jiti | undefined;

/** The loader for what Node cannot import as it is. It leaves ES modules that do load, the toolkit's too, to Node. */
export function jiti(): Jiti {
  return (instance ??= create({ transform }));
}
