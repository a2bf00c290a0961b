package dev.discern.sdt;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * A test of whether two ROC areas differ. All but the difference is NaN if a class has one case.
 *
 * @param difference the first area minus the second
 * @param standardError that of the difference
 * @param degreesOfFreedom of Student's t; infinite where the statistic is referred to the normal distribution
 */
public record AucComparison(double difference, double standardError, double degreesOfFreedom) implements Serializable {
    /** Returns difference / standard error. As in pROC, it is 0 if both are 0, as for two scores that rank alike. */
    public double z() {
        return difference == 0 && standardError == 0 ? 0 : difference / standardError;
    }

    /** Returns the two-sided p-value. */
    public double pValue() {
        return Double.isNaN(z()) ? Double.NaN : Tails.twoSided(z(), degreesOfFreedom);
    }

    /** Returns the interval of the difference, cut to [−1, 1], at a confidence such as 0.95. */
    public Interval interval(double confidence) {
        return Interval.around(difference, Tails.critical(confidence, degreesOfFreedom) * standardError, -1, 1);
    }

    @Override
    public String toString() {
        return Text.describe("AucComparison", "difference", difference, "z", z(), "pValue", pValue());
    }
}
