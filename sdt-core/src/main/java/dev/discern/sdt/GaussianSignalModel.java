package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * An observation that is Gaussian under noise (H₀) and under a signal (H₁): the binormal model of Green and Swets,
 * "Signal Detection Theory and Psychophysics", 1966.
 *
 * <p>{@link #threshold}, {@link #sensitivity} and {@link #auc} describe the rule "yes if x ≥ threshold". It is the
 * Neyman-Pearson rule if the SDs are equal and the signal's mean is the higher. With unequal SDs the likelihood ratio
 * is not monotonic, and the best rule has two limits: {@link #neymanPearson} and {@link #optimalAuc} hold in all cases.
 *
 * @param noiseMean μ₀
 * @param noiseSd σ₀, above 0
 * @param signalMean μ₁
 * @param signalSd σ₁, above 0
 */
public record GaussianSignalModel(double noiseMean, double noiseSd, double signalMean, double signalSd)
        implements Serializable {
    private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();
    private static final int NODES = 64;
    private static final double REACH = 9;

    /** Refuses a value that is not finite, and an SD that is not above 0. */
    public GaussianSignalModel {
        Checks.finite("noiseMean", noiseMean);
        Checks.positive("noiseSd", noiseSd);
        Checks.finite("signalMean", signalMean);
        Checks.positive("signalSd", signalSd);
    }

    /** Returns the model of two Gaussians. */
    public static GaussianSignalModel of(double noiseMean, double noiseSd, double signalMean, double signalSd) {
        return new GaussianSignalModel(noiseMean, noiseSd, signalMean, signalSd);
    }

    /** Returns the model of noise N(0, 1) and signal N(d′, 1). */
    public static GaussianSignalModel ofDPrime(double dPrime) {
        return of(0, 1, Checks.finite("dPrime", dPrime), 1);
    }

    /** Returns (μ₁ − μ₀) / σ. For unequal SDs, σ is their root mean square, which gives the index dₐ. */
    public double dPrime() {
        return (signalMean - noiseMean) / (Math.hypot(noiseSd, signalSd) / Math.sqrt(2));
    }

    /** Returns ln(f₁(x) / f₀(x)) for a finite x. It stays accurate where both densities underflow. */
    public double logLikelihoodRatio(double x) {
        double noise = (Checks.finite("x", x) - noiseMean) / noiseSd;
        double signal = (x - signalMean) / signalSd;
        double difference = noise * ((signalSd - noiseSd) / signalSd) + (signalMean - noiseMean) / signalSd;
        return difference * (noise / 2 + signal / 2) + Math.log(noiseSd / signalSd);
    }

    /** Returns f₁(x) / f₀(x). */
    public double likelihoodRatio(double x) {
        return Math.exp(logLikelihoodRatio(x));
    }

    /** Returns the x that noise exceeds with probability α. It is infinite at α = 0 and 1. */
    public double threshold(double alpha) {
        return noiseMean - noiseSd * Tails.quantile(Checks.probability("alpha", alpha));
    }

    /** Returns the ROC curve at α: the chance that a signal exceeds {@link #threshold}. */
    public double sensitivity(double alpha) {
        double z = Tails.quantile(Checks.probability("alpha", alpha));
        return Tails.below((signalMean - noiseMean + noiseSd * z) / signalSd);
    }

    /** Returns the area under {@link #sensitivity}, Φ(d′ / √2). It is below ½ if the signal's mean is the lower. */
    public double auc() {
        return Tails.below(dPrime() / Math.sqrt(2));
    }

    /**
     * Returns the most powerful rule with the false-alarm rate α, above 0 and below 1. If the two Gaussians are the
     * same, all rules are as good, and this is the one of {@link #threshold}.
     */
    public Rule neymanPearson(double alpha) {
        Checks.openProbability("alpha", alpha);
        double low;
        double high;
        double limit;
        boolean inside = signalSd <= noiseSd;
        if (signalSd == noiseSd) {
            boolean higher = signalMean >= noiseMean;
            limit = (higher ? -1 : 1) * Tails.quantile(alpha);
            low = higher ? limit : Double.NEGATIVE_INFINITY;
            high = higher ? Double.POSITIVE_INFINITY : limit;
        } else {
            // The limits mirror each other in the vertex. Seek the one nearer the noise, as the other may be far off.
            double vertex = (vertex() - noiseMean) / noiseSd;
            double left = -Math.abs(vertex);
            double near = Bisection.root(
                    z -> inside ? chance(2 * left - z, z, true) - alpha : alpha - chance(2 * left - z, z, false),
                    Math.max(left, -Tails.FAR),
                    Tails.FAR);
            limit = vertex > 0 ? -near : near;
            low = Math.min(limit, 2 * vertex - limit);
            high = Math.max(limit, 2 * vertex - limit);
        }
        double shift = noiseMean - signalMean;
        return new Rule(
                new Interval(noiseMean + noiseSd * low, noiseMean + noiseSd * high),
                inside,
                logLikelihoodRatio(noiseMean + noiseSd * limit),
                chance((shift + noiseSd * low) / signalSd, (shift + noiseSd * high) / signalSd, inside));
    }

    /** Returns the area under the ROC curve of {@link #neymanPearson}, which no rule exceeds. */
    public double optimalAuc() {
        if (signalSd == noiseSd) {
            return Math.max(auc(), 1 - auc());
        }
        // The chance that a draw of the wider Gaussian lies farther from the vertex than one of the narrower.
        boolean widerSignal = signalSd > noiseSd;
        double narrowSd = Math.min(noiseSd, signalSd);
        double wideSd = Math.max(noiseSd, signalSd);
        double shift = widerSignal ? noiseMean - signalMean : signalMean - noiseMean;
        double vertex = (vertex() - (widerSignal ? noiseMean : signalMean)) / narrowSd;
        double kink = Math.max(-REACH + 1, Math.min(REACH - 1, vertex));
        DoubleUnaryOperator farther = z -> {
            double one = (shift + narrowSd * z) / wideSd;
            double other = (shift + narrowSd * (2 * vertex - z)) / wideSd;
            return Tails.density(z) * chance(Math.min(one, other), Math.max(one, other), false);
        };
        return Math.min(
                1,
                RULES.legendre(NODES, -REACH, kink).integrate(farther::applyAsDouble)
                        + RULES.legendre(NODES, kink, REACH).integrate(farther::applyAsDouble));
    }

    /**
     * Returns how many independent observations a threshold on their mean needs for the error rates α and β, whose sum
     * is below 1: ((σ₀Φ⁻¹(α) + σ₁Φ⁻¹(β)) / (μ₁ − μ₀))², rounded up. It is infinite for equal means.
     */
    public double fixedSampleSize(double alpha, double beta) {
        SequentialBounds.checkErrorRates(alpha, beta);
        double gap = -noiseSd * Tails.quantile(alpha) - signalSd * Tails.quantile(beta);
        double root = gap <= 0 ? 0 : gap / (signalMean - noiseMean);
        return Math.max(1, Math.ceil(root * root));
    }

    /** Where the log-likelihood ratio, a parabola for unequal SDs, turns. */
    private double vertex() {
        return noiseMean
                + (signalMean - noiseMean) * (noiseSd / (noiseSd - signalSd)) * (noiseSd / (noiseSd + signalSd));
    }

    @Override
    public String toString() {
        return Text.describe(
                "GaussianSignalModel",
                "noiseMean",
                noiseMean,
                "noiseSd",
                noiseSd,
                "signalMean",
                signalMean,
                "signalSd",
                signalSd);
    }

    private static double chance(double low, double high, boolean inside) {
        return inside ? Tails.between(low, high) : Tails.below(low) + Tails.below(-high);
    }

    /**
     * A likelihood-ratio rule, in terms of the observation.
     *
     * @param limits where the decision changes; for equal SDs one end is infinite
     * @param inside whether yes is said within the limits, or else beyond them
     * @param logThreshold the log-likelihood ratio at the limits
     * @param power the chance that a signal gets a yes
     */
    public record Rule(Interval limits, boolean inside, double logThreshold, double power) implements Serializable {
        /** Returns whether the rule says yes to a finite observation. */
        public boolean detects(double x) {
            return limits.contains(Checks.finite("x", x)) == inside;
        }

        @Override
        public String toString() {
            return Text.describe("Rule", inside ? "inside" : "outside", limits, "power", power);
        }
    }
}
