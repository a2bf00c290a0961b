package dev.discern.kalman;

import static dev.discern.kalman.PoseSettings.AXES;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.function.ToDoubleFunction;

/**
 * A pose and its rates at one time, each in the order x, y, z, pitch, yaw, roll. What the poses so far do not
 * determine, such as a rate after one pose, is NaN with an infinite SD. Immutable.
 */
public final class PoseEstimate implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double time;
    private final AxisEstimate[] axes;

    PoseEstimate(double time, AxisEstimate[] axes) {
        this.time = time;
        this.axes = axes;
    }

    /** Returns the time at which the estimate holds. */
    public double time() {
        return time;
    }

    /** Returns the six values, with angles in [−π, π). */
    public double[] pose() {
        return each(AxisEstimate::value);
    }

    /** Returns the SDs of the six values. */
    public double[] poseSd() {
        return each(axis -> Math.sqrt(axis.variance()));
    }

    /** Returns the six rates. Those of the angles are their derivatives, which are not the angular velocity. */
    public double[] rates() {
        return each(AxisEstimate::rate);
    }

    /** Returns the SDs of the six rates. */
    public double[] ratesSd() {
        return each(axis -> Math.sqrt(axis.rateVariance()));
    }

    /**
     * Returns the 12 states of {@link PoseKalman#dense}, each value followed by its rate, with their covariance.
     *
     * @throws NumericalException if any of them is not determined yet
     */
    public GaussianState state() {
        int n = 2 * AXES;
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        double[] turns = new double[n];
        for (int i = 0; i < n; i += 2) {
            AxisEstimate axis = axes[i / 2];
            if (!axis.isKnown()) {
                throw new NumericalException(
                        "the state is not determined yet: each value needs measurements at two times");
            }
            turns[i] = PoseSettings.turn(i / 2);
            mean[i] = axis.value();
            mean[i + 1] = axis.rate();
            covariance[i * n + i] = axis.variance();
            covariance[i * n + i + 1] = axis.cross();
            covariance[(i + 1) * n + i] = axis.cross();
            covariance[(i + 1) * n + i + 1] = axis.rateVariance();
        }
        return new GaussianState(mean, covariance, null, turns);
    }

    private double[] each(ToDoubleFunction<AxisEstimate> part) {
        double[] values = new double[AXES];
        for (int i = 0; i < AXES; i++) {
            values[i] = part.applyAsDouble(axes[i]);
        }
        return values;
    }

    @Override
    public String toString() {
        return Text.describe("PoseEstimate", "time", time, "pose", pose(), "rates", rates());
    }
}
