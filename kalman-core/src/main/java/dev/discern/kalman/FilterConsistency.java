package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.special.Gamma;

/**
 * Tests whether a filter's errors are as large as its covariances say. Each squared Mahalanobis distance is χ² if they
 * are, and so is a sum of independent ones.
 *
 * @param sum of the squared distances
 * @param degreesOfFreedom how many components they have in all
 */
public record FilterConsistency(double sum, long degreesOfFreedom) implements Serializable {
    /** Checks the ranges. */
    public FilterConsistency {
        Checks.nonNegative("sum", sum);
        Checks.atLeast("degreesOfFreedom", degreesOfFreedom, 1);
    }

    /**
     * Tests the normalised innovations squared (NIS), which needs no truth. The updates of one run are independent.
     * After a vague prior, leave out the first ones.
     */
    public static FilterConsistency ofInnovations(List<KalmanUpdate> updates) {
        return new FilterConsistency(
                Checks.present("updates", updates).stream()
                        .mapToDouble(KalmanUpdate::squaredDistance)
                        .sum(),
                updates.stream().mapToLong(KalmanUpdate::measured).sum());
    }

    /**
     * Tests the normalised estimation errors squared (NEES) against the true states. Errors along one run are
     * correlated, so the p-value and the bounds hold only for estimates from separate runs; the ratio holds for any.
     *
     * @throws dev.discern.linalg.NumericalException if a covariance is singular
     */
    public static FilterConsistency ofErrors(List<GaussianState> estimates, double[][] truth) {
        Checks.length(
                "truth",
                Checks.present("truth", truth).length,
                Checks.present("estimates", estimates).size());
        double total = 0;
        long degrees = 0;
        int k = 0;
        for (GaussianState estimate : estimates) {
            total += estimate.squaredDistance(truth[k++]);
            degrees += estimate.dimension();
        }
        return new FilterConsistency(total, degrees);
    }

    /** Returns the sum over its expected value: above 1 the filter is too sure of itself, and below 1 too cautious. */
    public double ratio() {
        return sum / degreesOfFreedom;
    }

    /** Returns the two-sided p-value of the sum: twice the smaller tail. */
    public double pValue() {
        double shape = degreesOfFreedom / 2.0;
        return Math.min(
                1, 2 * Math.min(Gamma.regularizedGammaP(shape, sum / 2), Gamma.regularizedGammaQ(shape, sum / 2)));
    }

    /**
     * Returns the lower and upper bound between which a consistent filter's ratio lies with a probability, such as
     * 0.95.
     */
    public double[] ratioBounds(double confidence) {
        double tail = (1 - Checks.openProbability("confidence", confidence)) / 2;
        var law = new ChiSquaredDistribution(null, (double) degreesOfFreedom, 1e-12);
        return new double[] {
            law.inverseCumulativeProbability(tail) / degreesOfFreedom,
            law.inverseCumulativeProbability(1 - tail) / degreesOfFreedom
        };
    }

    @Override
    public String toString() {
        return Text.describe(
                "FilterConsistency", "ratio", ratio(), "degreesOfFreedom", degreesOfFreedom, "pValue", pValue());
    }
}
