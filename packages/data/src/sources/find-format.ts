import { isQuantvineError } from "@quantvine/core";
import { dataSources, findSource, type DataSource } from "./source.js";

/** The source that reads files which begin so. One that a worker lacks is passed over, as it fails only its own files. */
export function findFormat(head: string, place: string): DataSource | undefined {
  for (const name of dataSources.names()) {
    try {
      const source = dataSources.get(name);
      if (source.format?.signature.every((byte, i) => head.charCodeAt(i) === byte)) return source;
    } catch (error) {
      if (!isQuantvineError(error) || error.code !== "plugin-not-portable") throw error;
    }
  }
  // This names the plugin to install.
  return head.startsWith("\x89HDF") ? findSource("hdf", place) : undefined;
}
