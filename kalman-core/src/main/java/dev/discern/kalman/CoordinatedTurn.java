package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;

/**
 * Motion in the plane at constant speed along a circle whose rate of turn is estimated too. The state is (x, y, vx, vy,
 * ω), with ω in radians per unit of time, positive from the x axis towards the y axis. At ω = 0 the path is straight.
 * Position and velocity have the noise of {@link ConstantVelocity}, and ω takes a random walk.
 */
public final class CoordinatedTurn implements MotionModel {
    private static final long serialVersionUID = 1L;

    private final ConstantVelocity straight;
    private final double turnNoise;

    private CoordinatedTurn(ConstantVelocity straight, double turnNoise) {
        this.straight = straight;
        this.turnNoise = turnNoise;
    }

    /**
     * Returns the model.
     *
     * @param processNoise the spectral density of the acceleration, in length² / time³
     * @param turnNoise the variance that ω gains in a unit of time
     */
    public static CoordinatedTurn of(double processNoise, double turnNoise) {
        return new CoordinatedTurn(ConstantVelocity.of(2, processNoise), Checks.nonNegative("turnNoise", turnNoise));
    }

    /**
     * Returns the linear model of a turn at a known rate. Its state is (x, y, vx, vy), as for {@link ConstantVelocity}.
     */
    public static LinearMotion atRate(double rate, double processNoise) {
        Checks.finite("rate", rate);
        return LinearMotion.of(4, timeStep -> arc(rate, timeStep), ConstantVelocity.of(2, processNoise)::noise);
    }

    /** Returns the sensor that measures this model's position, with independent noise of one SD on both axes. */
    public LinearSensor positionSensor(double sigma) {
        return Axes.positionSensor(2, 5, sigma);
    }

    @Override
    public int stateDimension() {
        return 5;
    }

    @Override
    public double[] move(double[] state, double timeStep) {
        double rate = Checks.vector("state", state, 5)[4];
        double[] next = Arrays.copyOf(arc(rate, timeStep).times(Arrays.copyOf(state, 4)), 5);
        next[4] = rate;
        return next;
    }

    @Override
    public Matrix jacobian(double[] state, double timeStep) {
        Matrix arc = arc(Checks.vector("state", state, 5)[4], timeStep);
        double angle = state[4] * timeStep;
        double sin = arc.get(3, 2);
        double cos = arc.get(2, 2);
        // The derivatives of sin a / a and (1 − cos a) / a; the first cancels near 0, and takes its series there.
        double square = angle * angle;
        double ahead =
                square < 1e-3 ? angle * (-1.0 / 3 + square * (1.0 / 30 - square / 840)) : (cos - sinc(angle)) / angle;
        double aside = sinc(angle) - sinc(angle / 2) * sinc(angle / 2) / 2;
        double dx = state[2] * timeStep;
        double dy = state[3] * timeStep;
        double[] byRate = {
            timeStep * (ahead * dx - aside * dy),
            timeStep * (aside * dx + ahead * dy),
            -sin * dx - cos * dy,
            cos * dx - sin * dy,
            1
        };
        Checks.noOverflow("the Jacobian", byRate);
        return Matrix.generate(5, 5, (i, j) -> j == 4 ? byRate[i] : i == 4 ? 0 : arc.get(i, j));
    }

    @Override
    public Matrix noise(double timeStep) {
        Matrix q = straight.noise(timeStep);
        return Matrix.generate(5, 5, (i, j) -> i < 4 && j < 4 ? q.get(i, j) : i == j ? turnNoise * timeStep : 0);
    }

    private static Matrix arc(double rate, double timeStep) {
        double angle = rate * Checks.nonNegative("timeStep", timeStep);
        double sin = Math.sin(angle);
        double cos = Math.cos(angle);
        double ahead = timeStep * sinc(angle);
        double aside = timeStep * Math.sin(angle / 2) * sinc(angle / 2);
        double[] f = {1, 0, ahead, -aside, 0, 1, aside, ahead, 0, 0, cos, -sin, 0, 0, sin, cos};
        return MatrixAccess.wrap(4, 4, Checks.noOverflow("the turn", f));
    }

    private static double sinc(double angle) {
        return angle == 0 ? 1 : Math.sin(angle) / angle;
    }

    @Override
    public String toString() {
        return Text.describe("CoordinatedTurn", "straight", straight, "turnNoise", turnNoise);
    }
}
