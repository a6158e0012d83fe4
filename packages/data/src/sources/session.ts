import { InputError } from "@quantvine/core";
import { checkFunction, checkOptions, nodeProcess, printable } from "@quantvine/core/internal";
import { savedOptionsOf } from "./link.js";
import type { PullOptions } from "./options.js";
import { connectionError, Sender } from "./sender.js";
import { checkDataSettings, dataSettings, given, type DataSettings } from "./settings.js";
import { isSourceError, SourceError } from "./source-error.js";
import type { SourceRequest, Target } from "./source.js";

/** The options in force for one symbol: the caller's, over those of its exchange, its source and the section. */
export function resolveOptions(
  { source, symbol }: Target,
  options: PullOptions,
  place: string,
): { settings: DataSettings; exchange: string | undefined } {
  const { start, end, client, signal, onProgress, source: _, sourceOptions = {}, ...rest } = given(options);
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw new InputError({ code: "wrong-type", place, argument: "signal", value: signal, expected: "an AbortSignal" });
  }
  if (onProgress !== undefined) checkFunction(onProgress, { place, argument: "onProgress" });
  const site = (argument: string): { place: string; argument: string } => ({ place, argument });
  checkDataSettings({ ...dataSettings.get(), sourceOptions }, site);
  const environment = Object.entries(source.environment ?? {}).map(([key, name]) => [
    key,
    nodeProcess?.env[name] || undefined,
  ]);
  const within = (exchanges?: string): DataSettings => {
    const standard = dataSettings.get({ sources: source.name, exchanges });
    return {
      ...standard,
      ...rest,
      sourceOptions: {
        ...given(Object.fromEntries(environment) as object),
        ...standard.sourceOptions,
        ...given(sourceOptions),
      },
    };
  };
  const exchange = source.exchangeOf?.({ symbol, client, options: within().sourceOptions });
  const settings = within(exchange);
  checkDataSettings(settings, site);
  checkOptions(settings.sourceOptions, source.options ?? [], place, `the sourceOptions of ${source.name}`);
  return { settings, exchange };
}

function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null && depth < 2
    ? Object.values(value).flatMap((item) => textsIn(item, depth + 1))
    : [];
}

/** One symbol's dealings with its source. */
export class Session {
  readonly settings: DataSettings;
  readonly exchange: string | undefined;
  readonly sender: Sender;
  readonly request: SourceRequest;

  constructor(
    readonly target: Target,
    readonly options: PullOptions,
    readonly place: string,
    pace?: { last: number },
  ) {
    const { settings, exchange } = resolveOptions(target, options, place);
    const sender = new Sender(settings, options.signal, pace);
    [this.settings, this.exchange, this.sender] = [settings, exchange, sender];
    this.request = {
      symbol: target.symbol,
      options: settings.sourceOptions,
      client: options.client,
      timeout: settings.timeout,
      send: (call) => sender.send(call),
      getJson: (url, details = {}) => sender.send((signal) => this.#getJson(url, details, signal)),
    };
  }

  async #getJson(
    url: URL,
    { headers, explain, request }: NonNullable<Parameters<SourceRequest["getJson"]>[1]>,
    signal: AbortSignal,
  ): Promise<unknown> {
    const { client = fetch } = request ? {} : this.options;
    checkFunction(client, {
      place: this.place,
      argument: "client",
      remedy: "This source takes a function like fetch.",
    });
    let response: Response;
    let body: string;
    try {
      // A redirect could carry the key to another host.
      response = await (request?.(signal) ??
        (client as typeof fetch)(url.href, { headers, signal, redirect: "manual" }));
      body = await response.text();
    } catch (error) {
      throw connectionError(error);
    }
    const { status } = response;
    if (!response.ok)
      throw (
        explain?.(status, body) ??
        SourceError.fromStatus(status, this.#redacted(body), response.headers.get("retry-after"))
      );
    try {
      return JSON.parse(body);
    } catch {
      throw new SourceError(
        "bad-response",
        "the answer is not JSON, as when a proxy or a login page is in the way. Check the network.",
      );
    }
  }

  #redacted(text: string): string {
    const { sourceOptions } = this.settings;
    const textsOf = (options: object): string[] => Object.values(options).flatMap((value) => textsIn(value));
    const harmless = textsOf(savedOptionsOf(this.target.source, sourceOptions));
    const secrets = textsOf(sourceOptions).filter((secret) => secret.length >= 6 && !harmless.includes(secret));
    return secrets.reduce((clean, secret) => clean.replaceAll(secret, "***"), text);
  }

  /** The error to hand to the caller. It names the source and symbol, and shows no credential. */
  explain(error: unknown): SourceError {
    const { source, symbol } = this.target;
    const known = isSourceError(error) ? error : undefined;
    const said = error instanceof Error ? error.message : String(error);
    const problem = this.#redacted(known ? said : `the source failed (${said}).`);
    const message = printable(`${this.place}: ${source.name}:${symbol}: ${problem}`);
    const cause = known ? known.cause : this.#redacted(said) === said ? error : undefined;
    const explained = new SourceError(known?.code ?? "bad-response", message, {
      retryAfter: known?.retryAfter,
      ...(cause !== undefined && { cause }),
    });
    return Object.assign(explained, { source: source.name, symbol });
  }
}
