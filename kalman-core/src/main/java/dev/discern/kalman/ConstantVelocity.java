package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;

/**
 * Motion at a velocity that white acceleration disturbs, independently on each axis. The state is all positions, then
 * all velocities: (x, y, vx, vy) in the plane.
 *
 * <p>On one axis Q = q · [[Δt³/3, Δt²/2], [Δt²/2, Δt]]. This is exact in continuous time, so two short predictions
 * equal one long one.
 */
public final class ConstantVelocity implements LinearMotion {
    private static final long serialVersionUID = 1L;

    private final int axes;
    private final double processNoise;

    private ConstantVelocity(int axes, double processNoise) {
        this.axes = axes;
        this.processNoise = processNoise;
    }

    /**
     * Returns the model.
     *
     * @param axes the dimension of space, at most 1,000
     * @param processNoise q, the spectral density of the acceleration, in length² / time³
     */
    public static ConstantVelocity of(int axes, double processNoise) {
        return new ConstantVelocity(
                Checks.between("axes", axes, 1, Axes.MOST), Checks.nonNegative("processNoise", processNoise));
    }

    /** Returns the sensor that measures this model's position, with independent noise of one SD on every axis. */
    public LinearSensor positionSensor(double sigma) {
        return Axes.positionSensor(axes, 2 * axes, sigma);
    }

    @Override
    public int stateDimension() {
        return 2 * axes;
    }

    @Override
    public Matrix transition(double timeStep) {
        return Axes.onEach(axes, 2, 1, Checks.nonNegative("timeStep", timeStep), 0, 1);
    }

    @Override
    public Matrix noise(double timeStep) {
        double velocity = processNoise * Checks.nonNegative("timeStep", timeStep);
        double cross = velocity * timeStep / 2;
        return Axes.onEach(axes, 2, velocity * timeStep * timeStep / 3, cross, cross, velocity);
    }

    @Override
    public String toString() {
        return Text.describe("ConstantVelocity", "axes", axes, "processNoise", processNoise);
    }
}
