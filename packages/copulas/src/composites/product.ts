// Khoudraji's product of two copulas: `A(u^α, v^β) B(u^(1-α), v^(1-β))`.
import { formula } from "@quantvine/math/simd";
import type { Factor } from "../bicop/composition.js";
import type { TailDependence } from "../family/contract.js";
import { invertH } from "../kernel/invert.js";
import type { PairKernel } from "../kernel/kernel.js";
import { Uniforms, type Tails } from "../kernel/uniforms.js";
import { logAddExp } from "../multivariate/generators.js";

const raised = /* @__PURE__ */ formula({
  inputs: ["x"],
  parameters: ["power"],
  results: ["exp(power * x)", "-expm1(power * x)"],
});

function powerOf(u: Uniforms, power: number): Uniforms {
  if (power === 1) return u;
  const [p, q] = raised.map({ x: u.log }, [power]) as [Float64Array, Float64Array];
  return Uniforms.of({ p, q });
}

/** One of the two copulas, at its powers of u and v. */
class Side {
  readonly x: Uniforms;
  readonly y: Uniforms;
  readonly cdf: Float64Array;

  constructor(
    readonly kernel: PairKernel,
    readonly alpha: number,
    readonly beta: number,
    u: Uniforms,
    v: Uniforms,
  ) {
    const x = (this.x = powerOf(u, alpha));
    const y = (this.y = powerOf(v, beta));
    this.cdf = kernel.cdf(x, y);
    for (let i = 0; i < this.cdf.length; i++) this.cdf[i] = Math.min(Math.max(this.cdf[i]!, 0), x.p[i]!, y.p[i]!);
  }
}

class ProductKernel implements PairKernel {
  constructor(
    private readonly first: PairKernel,
    private readonly second: PairKernel,
    private readonly alpha: number,
    private readonly beta: number,
  ) {}

  private sides(u: Uniforms, v: Uniforms): [Side, Side] {
    const { first, second, alpha, beta } = this;
    return [new Side(first, alpha, beta, u, v), new Side(second, 1 - alpha, 1 - beta, u, v)];
  }

  cdf(u: Uniforms, v: Uniforms): Float64Array {
    const [{ cdf }, other] = this.sides(u, v);
    for (let i = 0; i < cdf.length; i++) cdf[i]! *= other.cdf[i]!;
    return cdf;
  }

  /** `α A₁ B / u^(1-α)`, and the same with the two copulas exchanged. A₁ is A's h-function. */
  h(u: Uniforms, v: Uniforms): Tails {
    const sides = this.sides(u, v);
    const [p, q] = [new Float64Array(u.length), new Float64Array(u.length)];
    sides.forEach(({ kernel, alpha, x, y }, k) => {
      const [own, other] = [kernel.h(x, y), sides[1 - k]!];
      for (let i = 0; i < p.length; i++) {
        const below = other.cdf[i]! / other.x.p[i]!;
        // Near 1 its complement is lost to rounding, but cannot exceed what lies above y.
        const above = Math.min(1 - below, other.y.q[i]! / other.x.p[i]!);
        p[i]! += alpha * own.p[i]! * below;
        q[i]! += alpha * (own.q[i]! + own.p[i]! * above);
      }
    });
    for (let i = 0; i < p.length; i++) {
      if (p[i]! < q[i]!) q[i] = 1 - p[i]!;
      else p[i] = 1 - q[i]!;
    }
    return { p, q };
  }

  /** `αβ a B / (u^(1-α) v^(1-β)) + α(1-β) A₁ B₂ / (u^(1-α) v^β)`, and the same exchanged. a is A's density. */
  logPdf(u: Uniforms, v: Uniforms): Float64Array {
    const sides = this.sides(u, v);
    const logs = new Float64Array(u.length).fill(-Infinity);
    sides.forEach(({ kernel, alpha, beta, x, y }, k) => {
      if (alpha === 0) return;
      const other = sides[1 - k]!;
      const density = beta > 0 ? kernel.logPdf(x, y) : undefined;
      const [own, across] = [kernel.h(x, y).p, other.kernel.transposed().h(other.y, other.x).p];
      for (let i = 0; i < logs.length; i++) {
        const weight = alpha / other.x.p[i]!;
        const apart = Math.log((weight * other.beta * own[i]! * across[i]!) / y.p[i]!);
        const within = density ? density[i]! + Math.log((weight * beta * other.cdf[i]!) / other.y.p[i]!) : -Infinity;
        logs[i] = logAddExp(logs[i]!, logAddExp(within, apart));
      }
    });
    return logs;
  }

  hInverse(u: Uniforms, w: Uniforms): Tails {
    return invertH(this, u, w);
  }

  transposed(): PairKernel {
    return new ProductKernel(this.first.transposed(), this.second.transposed(), this.beta, this.alpha);
  }
}

/** The limit, as q goes to 0, of a copula's probability in a corner of sides xq and yq, over q. */
function cornerShare(
  { kernel, tails }: Factor,
  corner: Exclude<keyof TailDependence, "lower">,
  x: number,
  y: number,
): number {
  const whole = tails()[corner];
  if (x === y || whole * x * y === 0) return whole * Math.min(x, y);
  const q = 1e-8;
  const [isRight, isTop] = [corner !== "upperLeft", corner !== "lowerRight"];
  const near = (side: number, isHigh: boolean): Uniforms => {
    const low = Uniforms.of(Float64Array.of(side * q));
    return isHigh ? low.flipped : low;
  };
  const [u, v] = [near(x, isRight), near(y, isTop)];
  // That probability is homogeneous in the sides, so it is the sum of each times its derivative.
  const [alongU, alongV] = [kernel.h(u, v), kernel.transposed().h(v, u)];
  return x * (isTop ? alongU.q : alongU.p)[0]! + y * (isRight ? alongV.q : alongV.p)[0]!;
}

/** Powers that differ pull the lower corner apart. They only stretch the upper one. */
function tailsOf(first: Factor, second: Factor, alpha: number, beta: number): TailDependence {
  const both = (corner: Exclude<keyof TailDependence, "lower">, a: boolean, b: boolean): number =>
    (a ? cornerShare(first, corner, alpha, beta) : 0) + (b ? cornerShare(second, corner, 1 - alpha, 1 - beta) : 0);
  return {
    lower: alpha === beta ? first.tails().lower * second.tails().lower : 0,
    upper: both("upper", true, true),
    upperLeft: both("upperLeft", alpha === 1, alpha === 0),
    lowerRight: both("lowerRight", beta === 1, beta === 0),
  };
}

export function product(first: Factor, second: Factor, alpha: number, beta: number): Factor {
  if (alpha === beta && (alpha === 0 || alpha === 1)) return alpha === 1 ? first : second;
  return {
    kernel: new ProductKernel(first.kernel, second.kernel, alpha, beta),
    isSingular: (first.isSingular && alpha > 0 && beta > 0) || (second.isSingular && alpha < 1 && beta < 1),
    tails: () => tailsOf(first, second, alpha, beta),
  };
}
