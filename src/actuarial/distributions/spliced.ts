import { DomainError } from '../../statistics/domainError';
import { reaches } from './discrete';
import { Distribution, type Splice } from './distribution';
import { breaksOf, meanOf } from './moments';
import { massWithin, truncated } from './truncated';

/** Joins two distributions, of which the second lies above the first. */
export function joined(splice: Splice): Distribution {
  const { body, tail, bodyProbability, tailProbability } = splice;
  if (tailProbability === 0 || bodyProbability === 0) return tailProbability === 0 ? body : tail;
  return new Distribution({
    low: body.low,
    high: tail.high,
    splice,
    density: (x) => (x <= body.high ? bodyProbability * body.density(x) : tailProbability * tail.density(x)),
    tails(x) {
      const [first, second] = [body.tails(x), tail.tails(x)];
      return {
        lower: bodyProbability * first.lower + tailProbability * second.lower,
        upper: bodyProbability * first.upper + tailProbability * second.upper,
      };
    },
    quantile(p, q) {
      const past = p < q ? p - bodyProbability : tailProbability - q;
      return reaches({ lower: bodyProbability, upper: tailProbability }, p, q)
        ? body.quantile(p / bodyProbability, -past / bodyProbability)
        : tail.quantile(past / tailProbability, q / tailProbability);
    },
    mean: () => bodyProbability * meanOf(body) + tailProbability * meanOf(tail),
    tailIndex: { lower: body.law.tailIndex?.lower, upper: tail.law.tailIndex?.upper },
    breaks: () => [...breaksOf(body), body.high, ...breaksOf(tail)],
    within(min, max) {
      const inBody = bodyProbability * massWithin(body, min, max);
      const inTail = tailProbability * massWithin(tail, min, max);
      const share = inTail / (inBody + inTail);
      // What an end's last digit lets in of a continuous part is no part.
      const [hasBody, hasTail] = [1 - share > 1e-14, share > 0 && max > tail.low];
      if (!hasBody || !hasTail) return truncated(hasBody ? body : tail, min, max);
      return joined({
        body: truncated(body, min, max),
        tail: truncated(tail, min, max),
        bodyProbability: inBody / (inBody + inTail),
        tailProbability: share,
      });
    },
  });
}

/** `body` conditioned on being at most `threshold`, then with `tailProbability`, `tail` conditioned on being above. */
export function spliced(
  body: Distribution,
  threshold: number,
  tailProbability: number,
  tail: Distribution,
): Distribution {
  if (!(body.cdf(threshold) > 0 && tail.tails(threshold).upper > 0)) {
    throw new DomainError(
      `A splice at ${threshold} needs a body that can be at most that, and a tail that can be above it.`,
    );
  }
  const above = tail.law.points ? threshold + Math.max(Math.abs(threshold) * Number.EPSILON, 1e-300) : threshold;
  return joined({
    body: truncated(body, -Infinity, threshold),
    tail: truncated(tail, above),
    bodyProbability: 1 - tailProbability,
    tailProbability,
  });
}
