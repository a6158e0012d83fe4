import { QuantvineError } from "@quantvine/core";
import { processWide } from "@quantvine/core/internal";
import type { EngineSession, Job } from "../engine.js";
import { timedOut } from "../task.js";
import { LONGEST_WAIT } from "../waiting.js";
import { pack, type Packed } from "../wire/pack.js";
import { unpack } from "../wire/unpack.js";
import type { Channel, Reply, Setup, Transport } from "./protocol.js";
import { prepareSetup } from "./setup.js";

interface Run {
  readonly id: number;
  setup: Setup;
  readonly limit: number;
  /** The workers that hold its setup. */
  readonly members: Set<Member>;
  /** How long its latest batch took. */
  lastMs: number;
}

interface Batch {
  readonly run: Run;
  readonly inputs: readonly unknown[];
  readonly first: number;
  resolve(results: unknown[]): void;
  reject(error: unknown): void;
}

interface Member {
  readonly channel: Channel;
  /** What it has been sent and has not answered, oldest first, and all of one run. */
  readonly batches: Batch[];
  deadline?: ReturnType<typeof setTimeout>;
}

/** A second short batch is sent ahead, to hide the round trip. A long one would wait while another worker fell idle. */
const SHORT_BATCH_MS = 25;

/** The worker reports its own time-outs if it can. This much later, it is taken to be stuck. */
const GRACE_MS = 100;

const livePools = /* @__PURE__ */ processWide("pools", () => new Set<{ stop(): Promise<void> }>());

/** Workers of one kind, shared by all runs. A run holds a worker only while it has a batch there. */
export class Pool {
  readonly #members = new Set<Member>();
  readonly #runs = new Set<Run>();
  #waiting: Batch[] = [];
  #nextRun = 0;

  constructor(readonly transport: Transport) {}

  open(job: Job): EngineSession {
    const limit = job.workers ?? this.transport.cores();
    const setup = prepareSetup(job, this.transport.sharesMemory());
    const run: Run = { id: this.#nextRun++, setup, limit, members: new Set(), lastMs: Infinity };
    this.#runs.add(run);
    livePools.add(this);
    return {
      workers: limit,
      run: (inputs, first) =>
        new Promise((resolve, reject) => {
          if (!this.#runs.has(run)) throw new QuantvineError("closed", "This run has ended.");
          this.#waiting.push({ run, inputs, first, resolve, reject });
          this.#dispatch();
        }),
      close: () => this.#close(run),
    };
  }

  /** Stops the idle workers. */
  async stop(): Promise<void> {
    await Promise.all(
      [...this.#members].filter(({ batches }) => batches.length === 0).map((idle) => this.#remove(idle)),
    );
  }

  #dispatch(): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    for (const batch of waiting) {
      try {
        const member = this.#choose(batch.run);
        if (member) this.#send(member, batch);
        else this.#waiting.push(batch);
      } catch (error) {
        batch.reject(error);
      }
    }
  }

  #choose(run: Run): Member | undefined {
    for (const member of run.members) if (member.batches.length === 0) return member;
    if (run.members.size < run.limit) {
      for (const member of this.#members) if (member.batches.length === 0) return member;
      if (this.#members.size < Math.max(run.limit, this.transport.cores())) return this.#start();
    }
    if (run.lastMs > SHORT_BATCH_MS || this.#runs.size > 1) return undefined;
    for (const member of run.members) if (member.batches.length === 1 && member.batches[0]!.run === run) return member;
    return undefined;
  }

  #start(): Member {
    const channel = this.transport.start({
      reply: (reply) => this.#receive(member, reply),
      lost: (how, cause) => {
        const batch = member.batches[0];
        const task = batch
          ? ` while it had inputs[${batch.first}]${batch.inputs.length > 1 ? " and onwards" : ""}`
          : "";
        const message = `execute: a worker ${how}${task}. To debug the task, run it with engine: "serial".`;
        this.#lose(member, new QuantvineError("worker-crashed", message, { cause }));
      },
    });
    const member: Member = { channel, batches: [] };
    channel.hold(false);
    this.#members.add(member);
    return member;
  }

  #send(member: Member, batch: Batch): void {
    const { run, first } = batch;
    const inputs: Packed = pack(batch.inputs, "inputs", { element: (i) => `inputs[${first + i}]` });
    const setup = run.members.has(member) ? undefined : run.setup;
    member.channel.send({ type: "batch", run: run.id, setup, inputs, first });
    run.members.add(member);
    if (member.batches.push(batch) === 1) member.channel.hold(true);
  }

  #receive(member: Member, reply: Reply): void {
    if (reply.type === "needs") return this.#replace(member, reply.plugin);
    const batch = member.batches[0];
    if (!batch) return;
    if (reply.type === "started") {
      const { timeout, delay } = batch.run.setup;
      const count = batch.inputs.length;
      const allowed = Math.min((timeout! + delay) * count + GRACE_MS, LONGEST_WAIT);
      const expire = (): void => this.#lose(member, timedOut(timeout!, batch.first, count));
      // The second timer lets in an answer that arrived while this thread was busy.
      member.deadline = setTimeout(() => (member.deadline = setTimeout(expire, 10)), allowed);
      return;
    }
    clearTimeout(member.deadline);
    member.batches.shift();
    batch.run.lastMs = reply.ms;
    if (reply.type === "failed") this.#drop(batch.run);
    this.#dispatch();
    if (member.batches.length === 0) member.channel.hold(false);
    try {
      const value = unpack(reply.value);
      if (reply.type === "done") batch.resolve(value as unknown[]);
      else batch.reject(value);
    } catch (error) {
      batch.reject(error);
    }
  }

  /** Gives a worker's batches to others, which load a plugin first. */
  #replace(member: Member, plugin: string): void {
    const run = member.batches[0]?.run;
    if (run) run.setup = { ...run.setup, preload: [...run.setup.preload, plugin] };
    this.#waiting.unshift(...member.batches);
    void this.#remove(member);
    this.#dispatch();
  }

  /** Starts nothing more of a run that has failed or ended. */
  #drop(run: Run): void {
    this.#waiting = this.#waiting.filter((batch) => batch.run !== run);
  }

  #lose(member: Member, error: unknown): void {
    if (!this.#members.has(member)) return;
    for (const batch of member.batches) {
      this.#drop(batch.run);
      batch.reject(error);
    }
    void this.#remove(member);
    this.#dispatch();
  }

  async #remove(member: Member): Promise<void> {
    clearTimeout(member.deadline);
    member.batches.length = 0;
    this.#members.delete(member);
    for (const run of this.#runs) run.members.delete(member);
    await member.channel.stop();
  }

  #close(run: Run): void {
    this.#drop(run);
    for (const member of run.members) {
      // Not awaited: a thread inside a blocking call ends only when that returns.
      if (member.batches[0]?.run === run) void this.#remove(member);
      else member.channel.send({ type: "close", run: run.id });
    }
    run.members.clear();
    this.#runs.delete(run);
    this.#dispatch();
  }
}

/**
 * Stops the idle workers of the built-in engines, and so frees their memory. The next run starts new ones. There is no
 * need to call it before exiting: idle workers never keep a process alive.
 */
export async function stopWorkers(): Promise<void> {
  await Promise.all(Array.from(livePools, (pool) => pool.stop()));
}
