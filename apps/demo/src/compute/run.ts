import type { PageId } from "../catalog.js";
import type { Outcome, Request, Update } from "../protocol.js";
import { FieldError } from "./form.js";
import { Job } from "./job.js";
import { readMarket } from "./market.js";

const pages: Record<PageId, () => Promise<{ default: (job: Job) => Promise<void> | void }>> = {
  sweep: () => import("../pages/sweep.js"),
  "walk-forward": () => import("../pages/walk-forward.js"),
  verdict: () => import("../pages/verdict.js"),
  stress: () => import("../pages/stress.js"),
  "meta-model": () => import("../pages/meta-model.js"),
  patterns: () => import("../pages/patterns.js"),
  labels: () => import("../pages/labels.js"),
  factors: () => import("../pages/factors.js"),
  garch: () => import("../pages/garch.js"),
  copulas: () => import("../pages/copulas.js"),
  vines: () => import("../pages/vines.js"),
  prices: () => import("../pages/prices.js"),
  registry: () => import("../pages/registry.js"),
};

/**
 * Computes one page. It touches no DOM, so a Web Worker and Node run the same code.
 * @param bundled The file that the source `"bundled"` stands for.
 */
export async function runPage(request: Request, bundled: File, report: (update: Update) => void): Promise<Outcome> {
  const job = new Job(request, bundled, report);
  try {
    if (request.page === "read") await readMarket(job);
    else await (await pages[request.page]()).default(job);
    return { type: "done", view: job.view() };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { type: "failed", message, field: error instanceof FieldError ? error.field : undefined };
  } finally {
    for (const cleanUp of job.cleanUps) cleanUp();
  }
}
