package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The state after a measurement, with the evidence of how well that measurement fitted. A missing value has NaN as its
 * innovation and zeros in S and K, and counts in neither the distance nor the likelihood. Immutable.
 */
public final class KalmanUpdate implements Serializable {
    private static final long serialVersionUID = 1L;

    private final GaussianState state;
    private final double[] innovation;
    private final Matrix innovationCovariance;
    private final Matrix gain;
    private final double squaredDistance;
    private final double logLikelihood;

    KalmanUpdate(
            GaussianState state,
            double[] innovation,
            Matrix innovationCovariance,
            Matrix gain,
            double squaredDistance,
            double logLikelihood) {
        this.state = state;
        this.innovation = innovation;
        this.innovationCovariance = innovationCovariance;
        this.gain = gain;
        this.squaredDistance = squaredDistance;
        this.logLikelihood = logLikelihood;
    }

    /** Returns the updated state. */
    public GaussianState state() {
        return state;
    }

    /** Returns the measurement minus its prediction. */
    public double[] innovation() {
        return innovation.clone();
    }

    /** Returns S, the covariance that the innovation should have. */
    public Matrix innovationCovariance() {
        return innovationCovariance;
    }

    /** Returns K, which turns the innovation into the change of the mean. */
    public Matrix gain() {
        return gain;
    }

    /** Returns the normalised innovation squared (NIS). */
    public double squaredDistance() {
        return squaredDistance;
    }

    /** Returns how many values were measured: the degrees of freedom of {@link #squaredDistance}. */
    public int measured() {
        return (int)
                Arrays.stream(innovation).filter(value -> !Double.isNaN(value)).count();
    }

    /** Returns the natural logarithm of the predicted density at the measurement. */
    public double logLikelihood() {
        return logLikelihood;
    }

    @Override
    public String toString() {
        return Text.describe("KalmanUpdate", "state", state, "innovation", innovation, "logLikelihood", logLikelihood);
    }
}
