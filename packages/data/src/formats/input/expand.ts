import { nodeProcess, requireNode } from "@quantvine/core/internal";
import { Reading } from "../../tables/reading.js";
import type { FileLike } from "./open.js";

/** Whether a name in a folder, an archive or a bucket is that of a table, and not of a hidden or lock file or a read-me. */
export function isTableName(path: string): boolean {
  const isAside = /(?:^|[\\/])(?:\.(?![./\\])|~\$|__MACOSX|(?:readme|licen[cs]e)\b)/i.test(path);
  return !isAside && /\.(?:csv|tsv|txt|dat|prn|xlsx|parquet|pq|arrow|feather|ipc|h5|hdf5?|gz|zip)$/i.test(path);
}

export function isWebAddress(file: unknown): file is string | URL {
  return (typeof file === "string" || file instanceof URL) && /^https?:\/\/[^\n\r]*$/i.test(String(file));
}

/** In a browser, the address that a path stands for, from the page or the worker's script. Anything else is itself. */
export function fromPage(file: FileLike): FileLike {
  const base = nodeProcess ? undefined : (globalThis.document?.baseURI ?? globalThis.location?.href);
  if (base === undefined || typeof file !== "string" || !/^[^\n\r]+$/.test(file) || isWebAddress(file)) return file;
  const address = URL.canParse(file, base) ? new URL(file, base) : undefined;
  return isWebAddress(address) ? address : file;
}

export function pathExists(path: string): boolean {
  return nodeProcess?.getBuiltinModule("node:fs").existsSync(path) ?? false;
}

/** The files that a folder or a glob stands for, in order of name. Anything else stands for itself. */
export async function expand(file: FileLike, place: string): Promise<FileLike[]> {
  const isPath = file instanceof URL || (typeof file === "string" && file !== "" && !/[\n\r]/.test(file));
  if (!isPath || isWebAddress(file)) return [file];
  const node = requireNode(`${place}: reading a path`, "Pass the file's bytes, or a File.");
  const path = String(file).startsWith("file:") ? node.getBuiltinModule("node:url").fileURLToPath(file) : String(file);
  const fs = node.getBuiltinModule("node:fs");
  const none = (problem: string): Error => new Reading(place, path, "", {}).error("file-not-found", problem);
  if (fs.existsSync(path)) {
    if (!fs.statSync(path).isDirectory()) return [path];
    // Of the subfolders, only the partitions of a data set are entered: year=2024.
    const within = (folder: string, depth: number): string[] =>
      fs
        .readdirSync(folder)
        .sort()
        .flatMap((name) => {
          const inner = node.getBuiltinModule("node:path").join(folder, name);
          const isPartition = /^\w+=./.test(name) && depth < 8;
          if (!isPartition && !isTableName(name)) return [];
          if (fs.statSync(inner, { throwIfNoEntry: false })?.isDirectory())
            return isPartition ? within(inner, depth + 1) : [];
          return isTableName(name) ? [inner] : [];
        });
    const files = within(path, 0);
    if (files.length === 0)
      throw none(
        'this folder holds no price files. For those in its subfolders, use a glob such as "folder/**/*.csv".',
      );
    return files;
  }
  if (!/[*?[{]/.test(path)) return [path];
  const { glob } = await import("tinyglobby");
  const pattern = node.platform === "win32" ? path.replaceAll("\\", "/") : path;
  const files = await glob(pattern, {
    absolute: node.getBuiltinModule("node:path").isAbsolute(path),
    expandDirectories: false,
  });
  if (files.length === 0) throw none("no file matches this pattern. Check the path.");
  return files.sort();
}
