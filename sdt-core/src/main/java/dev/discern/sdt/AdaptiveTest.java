package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A sequential test of whether a target is absent (H₀) or present (H₁), on yes-or-no reports of sensors whose quality
 * drifts. Immutable and thread-safe. By default α = β = 0.05, and there is no cap on the samples.
 *
 * <p>The default keeps Wald's bounds and weighs each report by its sensor's present rates, so a worse sensor is asked
 * more often. With true rates, and reports that are independent given the truth, it has the error bounds of {@link
 * SequentialTest}. Measured rates add their own error, which a longer memory of the monitor lessens. A sensor at chance
 * gives no evidence, so set a cap where that can happen.
 */
public final class AdaptiveTest implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Hypotheses.@Nullable Bernoulli nominal;
    private final SequentialBounds bounds;
    private final long maxSamples;

    private AdaptiveTest(Hypotheses.@Nullable Bernoulli nominal, SequentialBounds bounds, long maxSamples) {
        this.nominal = nominal;
        this.bounds = bounds;
        this.maxSamples = maxSamples;
    }

    /** Returns the test that adapts the weight of each report. */
    public static AdaptiveTest withDefaults() {
        return new AdaptiveTest(null, SequentialBounds.wald(0.05, 0.05), SequentialWalk.NO_CAP);
    }

    /**
     * Returns the test of Repperger et al. (2010, Theorem 2) as printed, for one sensor. Reports keep the weights of
     * these nominal rates, within (0, 1), and the bounds follow {@link SequentialBounds#ofPredictivePower}. It does not
     * keep its error rates, and can end with {@link SequentialDecision#BOUNDS_CROSSED}.
     */
    public static AdaptiveTest movingBounds(double sensitivity, double specificity) {
        checkRates(sensitivity, specificity);
        return new AdaptiveTest(
                Hypotheses.Bernoulli.of(1 - specificity, sensitivity), withDefaults().bounds, SequentialWalk.NO_CAP);
    }

    /** Sets α, the chance of choosing H₁ wrongly, and β, that of choosing H₀ wrongly. Their sum is below 1. */
    public AdaptiveTest withErrorRates(double alpha, double beta) {
        return new AdaptiveTest(nominal, SequentialBounds.wald(alpha, beta), maxSamples);
    }

    /** Ends a test that this many updates leave undecided, with {@link SequentialDecision#CAP_REACHED}. */
    public AdaptiveTest withMaxSamples(long maxSamples) {
        return new AdaptiveTest(nominal, bounds, Checks.atLeast("maxSamples", maxSamples, 1));
    }

    /** Starts a test, to be fed reports. */
    public Run start() {
        return new Run(this);
    }

    private static void checkRates(double sensitivity, double specificity) {
        Checks.openProbability("sensitivity", sensitivity);
        Checks.openProbability("specificity", specificity);
    }

    @Override
    public String toString() {
        Object cap = maxSamples == SequentialWalk.NO_CAP ? "none" : maxSamples;
        return Text.describe(
                "AdaptiveTest",
                "adapts",
                nominal == null ? "weights" : "bounds",
                "lower",
                bounds.lower(),
                "upper",
                bounds.upper(),
                "maxSamples",
                cap);
    }

    /** One test under way. Each update may come from another sensor. Monitors are only read. Not thread-safe. */
    public static final class Run extends SequentialWalk {
        private final Hypotheses.@Nullable Bernoulli nominal;
        private final SequentialBounds wald;

        private Run(AdaptiveTest test) {
            super(test.bounds, test.maxSamples);
            nominal = test.nominal;
            wald = test.bounds;
        }

        /**
         * Adds a report, weighed by {@link SensorMonitor#logLikelihoodRatio}. Moving bounds take the monitor's PPP and
         * NPP as they are, and refuse a monitor that leaves Eq. 21 undefined.
         */
        public SequentialDecision update(boolean report, SensorMonitor monitor) {
            Checks.present("monitor", monitor);
            return nominal == null
                    ? step(monitor.logLikelihoodRatio(report))
                    : move(nominal, report, monitor.positivePredictivePower(), monitor.negativePredictivePower());
        }

        /** Adds a report of a sensor whose present rates are known, and lie within (0, 1). */
        public SequentialDecision update(boolean report, double sensitivity, double specificity) {
            checkRates(sensitivity, specificity);
            if (nominal != null) {
                // By Theorem 1, these rates have the same odds ratio as PPP and NPP.
                return move(nominal, report, sensitivity, specificity);
            }
            return step(Math.log(report ? sensitivity / (1 - specificity) : (1 - sensitivity) / specificity));
        }

        /**
         * Fuses one report from each of several sensors into one sample, by adding their evidence. Their errors must be
         * independent. Moving bounds are defined for one sensor only, and refuse more.
         */
        public SequentialDecision update(boolean[] reports, SensorMonitor[] monitors) {
            int sensors = Checks.atLeast("the length of reports", Checks.present("reports", reports).length, 1);
            Checks.length("monitors", Checks.present("monitors", monitors).length, sensors);
            if (nominal != null) {
                Checks.length("reports for moving bounds", sensors, 1);
                return update(reports[0], monitors[0]);
            }
            double evidence = 0;
            for (int k = 0; k < sensors; k++) {
                evidence += Checks.present("a monitor", monitors[k]).logLikelihoodRatio(reports[k]);
            }
            return step(evidence);
        }

        private SequentialDecision move(Hypotheses weights, boolean report, double ppp, double npp) {
            double logOddsRatio = SequentialBounds.logOdds(ppp) + SequentialBounds.logOdds(npp);
            if (Double.isNaN(logOddsRatio)) {
                throw new IllegalArgumentException("monitor has PPP " + Text.number(ppp) + " and NPP "
                        + Text.number(npp) + ", which leave the bounds undefined: give it more reports");
            }
            return step(weights.evidence(report ? 1 : 0), wald.upper() - logOddsRatio, wald.lower() + logOddsRatio);
        }
    }
}
