import { InputError, isQuantvineError } from "@quantvine/core";
import { decode } from "../formats/decode.js";
import { isTableName } from "../formats/input/expand.js";
import { checkSize, Input } from "../formats/input/input.js";
import { baseName, streamChunks } from "../formats/input/open.js";
import type { Contents } from "../tables/assemble.js";
import type { ReadOptions } from "../tables/read-options.js";
import { Reading } from "../tables/reading.js";
import { findFormat } from "./find-format.js";
import type { PullOptions } from "./options.js";
import { connectionError, Sender } from "./sender.js";
import { Session } from "./session.js";
import { dataSettings, given } from "./settings.js";
import { isSourceError, SourceError } from "./source-error.js";
import type { SourceFile, Target } from "./source.js";

type Body = Awaited<ReturnType<SourceFile["open"]>>;

/** Reads a file as it arrives. A connection that breaks or stands still starts it again. */
function download(
  name: string,
  open: (signal: AbortSignal, reading: Reading) => Promise<Body>,
  sender: Sender,
  place: string,
  options: ReadOptions,
): Promise<Contents[]> {
  return sender.send(async (signal, alive) => {
    const reading = new Reading(place, name, baseName(name), options);
    const body = await open(signal, reading);
    async function* watched(): AsyncGenerator<Uint8Array> {
      try {
        for await (const chunk of body instanceof Uint8Array
          ? [body]
          : body instanceof ReadableStream
            ? streamChunks(body)
            : body) {
          yield chunk;
          alive();
        }
      } catch (error) {
        throw connectionError(error);
      }
      alive(false);
    }
    return decode(new Input(reading, watched()), findFormat);
  });
}

export async function downloadUrl(address: string | URL, place: string, options: ReadOptions): Promise<Contents[]> {
  if (!URL.canParse(address))
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "the address",
      value: undefined,
      expected: "a valid URL",
      got: "one that is not",
    });
  const url = new URL(address);
  const plain = (text: string): string => new URLSearchParams(`=${text.replace(/[+&]/g, encodeURIComponent)}`).get("")!;
  const login = new TextEncoder().encode(`${plain(url.username)}:${plain(url.password)}`);
  const headers: Record<string, string> = url.username
    ? { authorization: `Basic ${btoa(String.fromCharCode(...login))}` }
    : {};
  url.username = url.password = "";
  // The query may hold a key or a signature, so it is never shown.
  const name = url.origin + plain(url.pathname);
  const open = async (signal: AbortSignal, reading: Reading): Promise<Body> => {
    const response = await fetch(url, { headers, signal }).catch((error: unknown) =>
      Promise.reject(connectionError(error)),
    );
    if (response.status === 404)
      throw reading.error("file-not-found", "there is no such file (HTTP 404). Check the address.");
    if (!response.ok) throw SourceError.fromStatus(response.status, "", response.headers.get("retry-after"));
    checkSize(Number(response.headers.get("content-length")), reading);
    return response.body ?? new Uint8Array(0);
  };
  const { retries, timeout, signal } = options;
  try {
    return await download(
      name,
      open,
      new Sender({ ...dataSettings.get(), ...given({ retries, timeout } as object) }, signal),
      place,
      options,
    );
  } catch (error) {
    if (!isSourceError(error)) throw error;
    throw new SourceError(error.code, `${place}: ${name}: ${error.message}`, {
      retryAfter: error.retryAfter,
      cause: error.cause,
    });
  }
}

/** Reads the files of a store. Where a location holds several, those that are not tables are passed over. */
export async function downloadFiles(
  target: Target,
  place: string,
  options: ReadOptions,
  remote: PullOptions,
): Promise<Contents[]> {
  const session = new Session(target, remote, place);
  try {
    const all: SourceFile[] = [];
    for await (const file of target.source.files!(session.request)) all.push(file);
    const files = all.length === 1 ? all : all.filter(({ name }) => isTableName(name));
    if (files.length === 0)
      throw new SourceError("unknown-symbol", "there is no price file at this location. Check the spelling.");
    const contents: Contents[] = [];
    for (const file of files) {
      const open = (signal: AbortSignal, reading: Reading): Promise<Body> => (
        checkSize(file.size ?? 0, reading),
        file.open(signal, (size) => checkSize(size, reading))
      );
      contents.push(...(await download(file.name, open, session.sender, place, options)));
    }
    return contents;
  } catch (error) {
    throw isQuantvineError(error) && (!isSourceError(error) || error.code === "unknown-source")
      ? error
      : session.explain(error);
  }
}
