import { QuantvineError } from "@quantvine/core";

/**
 * Why a pull failed. Only `"throttled"`, `"unavailable"` and `"bad-response"` are tried again.
 *
 * - `"throttled"`: too many requests. `"blocked"`: refused for the caller's country or address.
 * - `"unauthorized"`: the key is missing or wrong, or its plan does not cover the request.
 * - `"unknown-symbol"`, `"unknown-source"`: no such name. `"bad-request"`: the service cannot do what was asked.
 * - `"empty-range"`: the symbol has no bar in the range. `"too-old"`: the service keeps no bars that far back.
 * - `"unavailable"`: an outage, a time-out or a dropped connection. `"bad-response"`: an answer that makes no sense.
 * - `"revised"`: the source's past prices differ from those being updated. `"aborted"`: the signal was raised.
 */
export type SourceErrorCode =
  | "throttled"
  | "blocked"
  | "unauthorized"
  | "unknown-symbol"
  | "unknown-source"
  | "bad-request"
  | "empty-range"
  | "too-old"
  | "unavailable"
  | "bad-response"
  | "revised"
  | "aborted";

const byStatus: Record<number, [SourceErrorCode, string]> = {
  401: ["unauthorized", "Check the key."],
  403: ["blocked", "The service refuses this address or account."],
  404: ["unknown-symbol", "Check the spelling."],
  408: ["unavailable", "Try again later."],
  418: ["throttled", "This address is banned for a while: wait, and pass a longer delay."],
  429: ["throttled", "Wait, or pass a longer delay."],
  451: ["blocked", "The service is not offered in this country: use another."],
};

/** A failure of a remote source. Sources throw it too, with a message that says what happened and what to do. */
export class SourceError extends QuantvineError {
  /** `"SourceError"`. */
  override readonly name: string = "SourceError";
  declare readonly code: SourceErrorCode;
  /** How many milliseconds the service asked to be left alone, if it said. */
  readonly retryAfter: number | undefined;
  /** The source's name. */
  source: string | undefined;
  /** The symbol that was being fetched. */
  symbol: string | undefined;

  constructor(
    code: SourceErrorCode,
    message: string,
    options: ErrorOptions & { retryAfter?: number | undefined } = {},
  ) {
    super(code, message, options);
    this.retryAfter = options.retryAfter;
  }

  /**
   * The error that an HTTP status stands for.
   * @param body The answer's text. The start of it is quoted, unless it is a web page.
   * @param retryAfter The header of that name: seconds, or a date.
   */
  static fromStatus(status: number, body = "", retryAfter?: string | null): SourceError {
    const [code, remedy] =
      byStatus[status] ??
      (status >= 500 ? ["unavailable", "Try again later."] : ["bad-request", "Check the symbol and the options."]);
    const said = /^\s*</.test(body) ? "" : body.replace(/\s+/g, " ").trim().slice(0, 300);
    const wait =
      retryAfter && /^\d+(?:\.\d+)?$/.test(retryAfter)
        ? 1000 * Number(retryAfter)
        : Date.parse(retryAfter ?? "") - Date.now();
    const message = `the service answered HTTP ${status}${said ? ` (${said})` : ""}. ${remedy}`;
    return new SourceError(code, message, { retryAfter: Number.isNaN(wait) ? undefined : Math.max(0, wait) });
  }
}

/** By name, since a plugin may have its own copy of this package. */
export function isSourceError(error: unknown): error is SourceError {
  return error instanceof Error && error.name === "SourceError";
}
