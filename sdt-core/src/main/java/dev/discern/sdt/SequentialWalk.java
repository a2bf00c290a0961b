package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;

/**
 * A sequential test under way: the sum of its samples' log-likelihood ratios, between two bounds. Not thread-safe.
 *
 * <p>A step takes constant time and allocates nothing. One that is refused changes nothing, and after the test has
 * ended, a step throws {@link IllegalStateException} until {@link #reset}. The sum must pass a bound, as in Repperger
 * et al. (2010, Eq. 11). A sum within a relative 1e-9 of a bound is on it, so that rounding does not make the decision.
 */
public abstract sealed class SequentialWalk permits SequentialTest.Run, AdaptiveTest.Run {
    /** The cap of a test that has none. */
    static final long NO_CAP = Long.MAX_VALUE;

    private static final double ON_THE_BOUND = 1e-9;

    private final SequentialBounds initial;
    private final long maxSamples;
    private double lower;
    private double upper;
    private double sum;
    private long samples;
    private SequentialDecision decision = SequentialDecision.CONTINUE;

    SequentialWalk(SequentialBounds initial, long maxSamples) {
        this.initial = initial;
        this.maxSamples = maxSamples;
        lower = initial.lower();
        upper = initial.upper();
    }

    /** Returns the outcome of the last step. */
    public final SequentialDecision decision() {
        return decision;
    }

    /** Returns whether the test has ended. */
    public final boolean isFinished() {
        return decision != SequentialDecision.CONTINUE;
    }

    /** Returns the number of steps taken. */
    public final long samples() {
        return samples;
    }

    /** Returns the evidence so far for H₁ against H₀, in nats. */
    public final double logLikelihoodRatio() {
        return sum;
    }

    /** Returns the bounds that the last step was held to; before the first, Wald's. */
    public final SequentialBounds bounds() {
        return new SequentialBounds(lower, upper);
    }

    /** Forgets all samples, for the next test. */
    public final void reset() {
        lower = initial.lower();
        upper = initial.upper();
        sum = 0;
        samples = 0;
        decision = SequentialDecision.CONTINUE;
    }

    final SequentialDecision step(double evidence) {
        return step(evidence, lower, upper);
    }

    final SequentialDecision step(double evidence, double newLower, double newUpper) {
        if (isFinished()) {
            throw new IllegalStateException("the test has ended with " + decision + ": reset it, or start another");
        }
        if (Double.isNaN(evidence)) {
            throw Checks.bad("the log-likelihood ratio", evidence, "a number");
        }
        lower = newLower;
        upper = newUpper;
        sum += evidence;
        samples++;
        if (lower > upper) {
            decision = SequentialDecision.BOUNDS_CROSSED;
        } else if (sum > upper + ON_THE_BOUND * Math.abs(upper)) {
            decision = SequentialDecision.ACCEPT_ALTERNATIVE;
        } else if (sum < lower - ON_THE_BOUND * Math.abs(lower)) {
            decision = SequentialDecision.ACCEPT_NULL;
        } else if (samples == maxSamples) {
            decision = SequentialDecision.CAP_REACHED;
        }
        return decision;
    }

    @Override
    public final String toString() {
        return Text.describe("SequentialWalk", "decision", decision, "samples", samples, "logLikelihoodRatio", sum);
    }
}
