package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;

/**
 * Motion at an acceleration that white jerk disturbs, independently on each axis. The state is all positions, all
 * velocities, then all accelerations: (x, y, vx, vy, ax, ay) in the plane. Q is exact in continuous time, so two short
 * predictions equal one long one.
 */
public final class ConstantAcceleration implements LinearMotion {
    private static final long serialVersionUID = 1L;

    private final int axes;
    private final double processNoise;

    private ConstantAcceleration(int axes, double processNoise) {
        this.axes = axes;
        this.processNoise = processNoise;
    }

    /**
     * Returns the model.
     *
     * @param axes the dimension of space, at most 1,000
     * @param processNoise the spectral density of the jerk, in length² / time⁵
     */
    public static ConstantAcceleration of(int axes, double processNoise) {
        return new ConstantAcceleration(
                Checks.between("axes", axes, 1, Axes.MOST), Checks.nonNegative("processNoise", processNoise));
    }

    /** Returns the sensor that measures this model's position, with independent noise of one SD on every axis. */
    public LinearSensor positionSensor(double sigma) {
        return Axes.positionSensor(axes, 3 * axes, sigma);
    }

    @Override
    public int stateDimension() {
        return 3 * axes;
    }

    @Override
    public Matrix transition(double timeStep) {
        double t = Checks.nonNegative("timeStep", timeStep);
        return Axes.onEach(axes, 3, 1, t, t * t / 2, 0, 1, t, 0, 0, 1);
    }

    @Override
    public Matrix noise(double timeStep) {
        double q1 = processNoise * Checks.nonNegative("timeStep", timeStep);
        double q2 = q1 * timeStep;
        double q3 = q2 * timeStep;
        double q4 = q3 * timeStep;
        return Axes.onEach(axes, 3, q4 * timeStep / 20, q4 / 8, q3 / 6, q4 / 8, q3 / 3, q2 / 2, q3 / 6, q2 / 2, q1);
    }

    @Override
    public String toString() {
        return Text.describe("ConstantAcceleration", "axes", axes, "processNoise", processNoise);
    }
}
