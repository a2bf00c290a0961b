package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/** The standard normal and Student distributions, with their relative precision kept far out in the tails. */
final class Tails {
    private static final double ROOT_2 = Math.sqrt(2);

    /** Beyond this many standard deviations, a normal tail is 0 as a double. */
    static final double FAR = 40;

    private Tails() {}

    /** Φ(z). */
    static double below(double z) {
        return Erf.erfc(-z / ROOT_2) / 2;
    }

    /** Φ(high) − Φ(low). */
    static double between(double low, double high) {
        return low > 0 ? below(-low) - below(-high) : below(high) - below(low);
    }

    static double density(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** Φ⁻¹(p). */
    static double quantile(double p) {
        // Forming 2p − 1 would drop the digits of a small p.
        return p > 0 && p < 1e-3 ? Bisection.root(z -> below(z) - p, -FAR, 0) : ROOT_2 * Erf.erfInv(2 * p - 1);
    }

    /** P(|T| ≥ |t|) for Student's T, which is normal at infinite degrees of freedom. */
    static double twoSided(double t, double freedom) {
        if (freedom == Double.POSITIVE_INFINITY || Double.isInfinite(t)) {
            return 2 * below(-Math.abs(t));
        }
        return Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2, 0.5);
    }

    /** The standard errors on each side of a normal confidence interval. */
    static double critical(double confidence) {
        return -quantile((1 - Checks.openProbability("confidence", confidence)) / 2);
    }

    /** The same for Student's distribution. */
    static double critical(double confidence, double freedom) {
        double normal = critical(confidence);
        if (!(freedom > 0)) {
            return Double.NaN;
        }
        return freedom == Double.POSITIVE_INFINITY
                ? normal
                : Bisection.root(t -> 1 - confidence - twoSided(t, freedom), normal, 1e17);
    }
}
