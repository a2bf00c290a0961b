package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable estimate: a mean, and a symmetric positive semidefinite covariance. */
public final class GaussianState implements Serializable {
    private static final long serialVersionUID = 1L;

    // Both arrays are owned and never written; the covariance is row-major.
    final double[] mean;
    final double[] covariance;

    GaussianState(double[] mean, double[] covariance) {
        this.mean = Checks.noOverflow("the mean", mean);
        this.covariance = Checks.noOverflow("the covariance", covariance);
    }

    /** Returns the state with a mean and a covariance, which may be singular. */
    public static GaussianState of(double[] mean, Matrix covariance) {
        Checks.finite("mean", mean);
        return new GaussianState(
                mean.clone(), MatrixAccess.data(Checks.covariance("covariance", covariance, mean.length)));
    }

    /** Returns a state with another mean and this covariance. */
    public GaussianState withMean(double... mean) {
        return new GaussianState(Checks.vector("mean", mean, dimension()).clone(), covariance);
    }

    /** Returns the number of components. */
    public int dimension() {
        return mean.length;
    }

    /** Returns the mean. */
    public double[] mean() {
        return mean.clone();
    }

    /** Returns the mean of one component. */
    public double mean(int component) {
        return mean[Checks.index("component", component, mean.length)];
    }

    /** Returns the covariance. */
    public Matrix covariance() {
        return MatrixAccess.wrap(mean.length, mean.length, covariance);
    }

    /** Returns the standard deviation of one component. */
    public double sd(int component) {
        return Math.sqrt(covariance[Checks.index("component", component, mean.length) * (mean.length + 1)]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GaussianState that
                && Arrays.equals(mean, that.mean)
                && covariance().equals(that.covariance());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(mean) + covariance().hashCode();
    }

    @Override
    public String toString() {
        double[] sd = new double[mean.length];
        Arrays.setAll(sd, this::sd);
        return Text.describe("GaussianState", "mean", mean, "sd", sd);
    }
}
