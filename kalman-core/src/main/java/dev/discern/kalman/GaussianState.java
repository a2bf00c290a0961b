package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable estimate: a mean, and a symmetric positive semidefinite covariance. Two states are equal if these are. A
 * state that a filter made also knows which of its components are angles.
 */
public final class GaussianState implements Serializable {
    private static final long serialVersionUID = 1L;

    // No array is ever written; matrices are row-major.
    final double[] mean;
    final double[] covariance;
    final double[] turns;
    private final double @Nullable [] root;

    GaussianState(double[] mean, double[] covariance, double @Nullable [] root, double[] turns) {
        this.root = root;
        this.turns = turns;
        this.mean = Checks.noOverflow("the mean", mean);
        this.covariance = Checks.noOverflow("the covariance", covariance);
    }

    /** Returns the state with a mean and a covariance, which may be singular. */
    public static GaussianState of(double[] mean, Matrix covariance) {
        Checks.finite("mean", mean);
        return new GaussianState(
                mean.clone(),
                MatrixAccess.data(Checks.covariance("covariance", covariance, mean.length)),
                null,
                Turns.NONE);
    }

    /** Returns a state with another mean and this covariance. */
    public GaussianState withMean(double... mean) {
        return new GaussianState(
                Turns.wrap(Checks.vector("mean", mean, dimension()).clone(), turns), covariance, root, turns);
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

    /**
     * Returns a square S whose product with Sᵀ is the covariance. A factorised filter keeps its own, which holds small
     * variances that the covariance has lost to rounding.
     */
    public Matrix squareRoot() {
        return MatrixAccess.wrap(mean.length, mean.length, root());
    }

    /**
     * Returns the squared Mahalanobis distance of a state from this estimate. For the true state it is the normalised
     * estimation error squared (NEES), which is χ² with n degrees if the model holds.
     *
     * @throws NumericalException if the covariance is singular
     */
    public double squaredDistance(double... state) {
        int n = mean.length;
        double[] error = Turns.difference(Checks.vector("state", state, n), mean, turns);
        if (root != null) {
            return Arrays.stream(squareRoot().solve(error)).map(e -> e * e).sum();
        }
        double[] factor = new double[n * n];
        if (!Dense.factorLdl(covariance, n, factor)) {
            throw new NumericalException("the covariance is singular, so a distance from the state is not defined");
        }
        return Dense.inverseFormLdl(factor, n, error);
    }

    double[] root() {
        return root != null ? root : MatrixAccess.data(covariance().squareRoot());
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
