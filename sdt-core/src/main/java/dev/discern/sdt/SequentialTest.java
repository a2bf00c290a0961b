package dev.discern.sdt;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * The sequential probability ratio test of H₀ against H₁ on independent observations (Wald, "Sequential tests of
 * statistical hypotheses", 1945). Immutable and thread-safe.
 *
 * <p>It adds up log-likelihood ratios until the sum leaves {@link SequentialBounds#wald}. It then chooses H₁ wrongly
 * with a chance of at most α / (1 − β), and H₀ wrongly with at most β / (1 − α); both are usually below α and β. By
 * default α = β = 0.05, and there is no cap on the samples.
 */
public final class SequentialTest implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long MAX_SIMULATED = 10_000_000;

    private final Hypotheses hypotheses;
    private final SequentialBounds bounds;
    private final long maxSamples;

    /** The evidence that one observation gives. */
    @FunctionalInterface
    public interface LogLikelihoodRatio extends Serializable {
        /** Returns ln(f₁(x) / f₀(x)). An infinite value decides at once, and NaN is refused. */
        double at(double observation);
    }

    private SequentialTest(Hypotheses hypotheses) {
        this(hypotheses, SequentialBounds.wald(0.05, 0.05), SequentialWalk.NO_CAP);
    }

    private SequentialTest(Hypotheses hypotheses, SequentialBounds bounds, long maxSamples) {
        this.hypotheses = hypotheses;
        this.bounds = bounds;
        this.maxSamples = maxSamples;
    }

    /** Tests observations of 0 or 1, where a 1 has the chance p₀ or p₁. The two differ, and lie within (0, 1). */
    public static SequentialTest bernoulli(double p0, double p1) {
        if (Checks.openProbability("p0", p0) == Checks.openProbability("p1", p1)) {
            throw Checks.bad("p1", p1, "different from p0");
        }
        return new SequentialTest(Hypotheses.Bernoulli.of(p0, p1));
    }

    /**
     * Tests between two different means of Gaussian observations with a known SD. For unequal SDs, pass {@link
     * GaussianSignalModel#logLikelihoodRatio} to {@link #of}.
     */
    public static SequentialTest gaussian(double mean0, double mean1, double sd) {
        if (Checks.finite("mean0", mean0) == Checks.finite("mean1", mean1)) {
            throw Checks.bad("mean1", mean1, "different from mean0");
        }
        Checks.finite("(mean1 - mean0) / sd", (mean1 - mean0) / Checks.positive("sd", sd));
        return new SequentialTest(new Hypotheses.Gaussian(mean0, mean1, sd));
    }

    /** Tests by your own log-likelihood ratio. With {@code x -> x}, each observation is that ratio itself. */
    public static SequentialTest of(LogLikelihoodRatio ratio) {
        return new SequentialTest(new Hypotheses.Custom(Checks.present("ratio", ratio)));
    }

    /** Sets α, the chance of choosing H₁ wrongly, and β, that of choosing H₀ wrongly. Their sum is below 1. */
    public SequentialTest withErrorRates(double alpha, double beta) {
        return new SequentialTest(hypotheses, SequentialBounds.wald(alpha, beta), maxSamples);
    }

    /** Ends a test that this many samples leave undecided, with {@link SequentialDecision#CAP_REACHED}. */
    public SequentialTest withMaxSamples(long maxSamples) {
        return new SequentialTest(hypotheses, bounds, Checks.atLeast("maxSamples", maxSamples, 1));
    }

    /** Returns the bounds of the summed log-likelihood ratio. */
    public SequentialBounds bounds() {
        return bounds;
    }

    /** Starts a test, to be fed one observation at a time. */
    public Run start() {
        return new Run(this);
    }

    /**
     * Returns Wald's approximation of the chance of choosing H₀, when a 1 truly has this chance (Bernoulli), or the
     * mean is truly this (Gaussian). It ignores the cap and the overshoot of a bound; {@link #simulate} has both.
     *
     * @throws IllegalStateException for your own log-likelihood ratio, which has no parameter
     */
    public double operatingCharacteristic(double truth) {
        return hypotheses.stepsAt(truth).chanceOfNull(bounds);
    }

    /** Returns the same for draws from these typical observations, whose log-likelihood ratios must be finite. */
    public double operatingCharacteristic(double[] observations) {
        return stepsOf(observations).chanceOfNull(bounds);
    }

    /**
     * Returns Wald's approximation of the mean number of samples, on the terms of {@link
     * #operatingCharacteristic(double)}. It is too low where single steps are large beside the bounds.
     */
    public double expectedSamples(double truth) {
        return hypotheses.stepsAt(truth).expectedSamples(bounds);
    }

    /** Returns the same for draws from these typical observations, whose log-likelihood ratios must be finite. */
    public double expectedSamples(double[] observations) {
        return stepsOf(observations).expectedSamples(bounds);
    }

    /**
     * Runs the test to its end many times, on observations that the source draws from the seeded generator.
     *
     * @throws NumericalException if there is no cap and one test takes more than 1e7 samples
     */
    public Simulation simulate(ToDoubleFunction<RandomGenerator> source, int trials, long seed) {
        Checks.present("source", source);
        Checks.atLeast("trials", trials, 1);
        RandomGenerator random = Seeds.random(seed);
        long nulls = 0;
        long alternatives = 0;
        long samples = 0;
        Run run = start();
        for (int trial = 0; trial < trials; trial++) {
            run.reset();
            while (run.update(source.applyAsDouble(random)) == SequentialDecision.CONTINUE) {
                if (maxSamples == SequentialWalk.NO_CAP && run.samples() >= MAX_SIMULATED) {
                    throw new NumericalException("a test is undecided after 1e7 samples: set withMaxSamples");
                }
            }
            nulls += run.decision() == SequentialDecision.ACCEPT_NULL ? 1 : 0;
            alternatives += run.decision() == SequentialDecision.ACCEPT_ALTERNATIVE ? 1 : 0;
            samples += run.samples();
        }
        return new Simulation(
                Proportion.of(nulls, trials),
                Proportion.of(alternatives, trials),
                Proportion.of(trials - nulls - alternatives, trials),
                (double) samples / trials);
    }

    private Steps stepsOf(double[] observations) {
        int n = Checks.atLeast("the length of observations", Checks.present("observations", observations).length, 1);
        double[] values = Arrays.stream(observations).map(hypotheses::evidence).toArray();
        double[] chances = new double[n];
        Arrays.fill(chances, 1.0 / n);
        return Steps.discrete(Checks.finite("the log-likelihood ratio of observations", values), chances);
    }

    @Override
    public String toString() {
        Object cap = maxSamples == SequentialWalk.NO_CAP ? "none" : maxSamples;
        return Text.describe(
                "SequentialTest",
                "of",
                hypotheses,
                "lower",
                bounds.lower(),
                "upper",
                bounds.upper(),
                "maxSamples",
                cap);
    }

    /** One test under way. Not thread-safe. */
    public static final class Run extends SequentialWalk {
        private final Hypotheses hypotheses;

        private Run(SequentialTest test) {
            super(test.bounds, test.maxSamples);
            hypotheses = test.hypotheses;
        }

        /** Adds an observation, and returns where the test stands. NaN is refused. */
        public SequentialDecision update(double observation) {
            return step(hypotheses.evidence(observation));
        }

        /** Adds the observation 1 for true, or 0 for false. */
        public SequentialDecision update(boolean observation) {
            return update(observation ? 1 : 0);
        }
    }

    /**
     * How simulated tests ended.
     *
     * @param acceptedNull those that chose H₀: the operating characteristic
     * @param acceptedAlternative those that chose H₁
     * @param capped those that reached the cap
     * @param meanSamples the mean length of all of them
     */
    public record Simulation(
            Proportion acceptedNull, Proportion acceptedAlternative, Proportion capped, double meanSamples)
            implements Serializable {
        @Override
        public String toString() {
            return Text.describe(
                    "Simulation",
                    "acceptedNull",
                    acceptedNull.value(),
                    "acceptedAlternative",
                    acceptedAlternative.value(),
                    "capped",
                    capped.value(),
                    "meanSamples",
                    meanSamples);
        }
    }
}
