import { decode } from "../formats/decode.js";
import { expand, fromPage, isWebAddress } from "../formats/input/expand.js";
import { openInput, type FileLike } from "../formats/input/open.js";
import type { Contents } from "../tables/assemble.js";
import { checkReadOptions, type ReadOptions } from "../tables/read-options.js";
import { findFormat } from "./find-format.js";
import { dataSettings, given } from "./settings.js";

/** The options over the settings, checked. */
export function readOptionsOf(options: ReadOptions, place: string): ReadOptions {
  checkReadOptions(options, place);
  const { zone, missing, maxBytes } = dataSettings.get();
  return given({ zone, missing, maxBytes, ...given(options) });
}

/** The tables of whatever files a path, folder, glob, URL or stream stands for. */
export async function readContents(input: FileLike, place: string, options: ReadOptions): Promise<Contents[]> {
  const file = fromPage(input);
  if (isWebAddress(file)) return (await import("./download.js")).downloadUrl(file, place, options);
  const contents: Contents[] = [];
  for (const one of await expand(file, place))
    contents.push(...(await decode(openInput(one, place, options), findFormat)));
  return contents;
}
