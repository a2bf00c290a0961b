package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * The band of log-likelihood ratios within which a sequential test goes on.
 *
 * @param lower below it, H₀ is chosen
 * @param upper above it, H₁ is chosen
 */
public record SequentialBounds(double lower, double upper) implements Serializable {
    /** Returns Wald's bounds ln(β / (1 − α)) and ln((1 − β) / α). Both rates are above 0, and their sum is below 1. */
    public static SequentialBounds wald(double alpha, double beta) {
        checkErrorRates(alpha, beta);
        return new SequentialBounds(Math.log(beta) - Math.log1p(-alpha), Math.log1p(-beta) - Math.log(alpha));
    }

    /**
     * Returns the bounds of Repperger et al. (2010, Eq. 21) as printed: ln((1 − β) / (α R)) and ln(β R / (1 − α)), with
     * R = odds(PPP) · odds(NPP). They are Wald's while R is the odds ratio that α and β imply. As a sensor degrades
     * they narrow and then cross, so they do not keep the error rates. A power of 0 or 1 makes them infinite, and one
     * of each NaN.
     */
    public static SequentialBounds ofPredictivePower(double alpha, double beta, double ppp, double npp) {
        SequentialBounds wald = wald(alpha, beta);
        double logOddsRatio = logOdds(Checks.probability("ppp", ppp)) + logOdds(Checks.probability("npp", npp));
        return new SequentialBounds(wald.upper - logOddsRatio, wald.lower + logOddsRatio);
    }

    static double logOdds(double p) {
        return Math.log(p) - Math.log1p(-p);
    }

    static void checkErrorRates(double alpha, double beta) {
        if (Checks.openProbability("alpha", alpha) + Checks.openProbability("beta", beta) >= 1) {
            throw Checks.bad("alpha + beta", alpha + beta, "below 1");
        }
    }

    /** Returns whether the lower bound lies above the upper one. */
    public boolean crossed() {
        return lower > upper;
    }

    @Override
    public String toString() {
        return Text.describe("SequentialBounds", "lower", lower, "upper", upper);
    }
}
