package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;

/**
 * Measures (range, bearing) of a state whose first two components are x and y. The bearing is in radians, from the x
 * axis towards the y axis, and wraps. Immutable.
 */
public final class RangeBearingSensor implements Sensor {
    private static final long serialVersionUID = 1L;

    private final int states;
    private final Matrix noise;
    private final double x;
    private final double y;

    private RangeBearingSensor(int states, Matrix noise, double x, double y) {
        this.states = states;
        this.noise = noise;
        this.x = x;
        this.y = y;
    }

    /** Returns the sensor at the origin, with independent errors of these SDs. */
    public static RangeBearingSensor of(int stateDimension, double rangeSd, double bearingSd) {
        Checks.nonNegative("rangeSd", rangeSd);
        Checks.nonNegative("bearingSd", bearingSd);
        return new RangeBearingSensor(
                Checks.atLeast("stateDimension", stateDimension, 2),
                Matrix.diagonal(rangeSd * rangeSd, bearingSd * bearingSd),
                0,
                0);
    }

    /** Sets where the sensor stands. */
    public RangeBearingSensor withPosition(double x, double y) {
        return new RangeBearingSensor(states, noise, Checks.finite("x", x), Checks.finite("y", y));
    }

    /**
     * Returns what one detection tells of a state, as a prior or a tracker's birth. The position's covariance is that
     * of the tangent, which holds while range · bearingSd² is well below rangeSd.
     *
     * @param otherSds an SD for each component after x and y; their means are 0
     */
    public GaussianState locate(double[] detection, double... otherSds) {
        double range = Checks.vector("detection", detection, 2)[0];
        Checks.vector("otherSds", otherSds, states - 2);
        double cos = Math.cos(detection[1]);
        double sin = Math.sin(detection[1]);
        double along = Math.sqrt(noise.get(0, 0));
        double across = range * Math.sqrt(noise.get(1, 1));
        double[] mean = new double[states];
        mean[0] = x + range * cos;
        mean[1] = y + range * sin;
        double[] root = new double[states * states];
        root[0] = along * cos;
        root[1] = -across * sin;
        root[states] = along * sin;
        root[states + 1] = across * cos;
        for (int i = 2; i < states; i++) {
            root[i * states + i] = Checks.nonNegative("an SD in otherSds", otherSds[i - 2]);
        }
        return new GaussianState(mean, Covariances.square(root, states), null, Turns.NONE);
    }

    @Override
    public int stateDimension() {
        return states;
    }

    @Override
    public double[] measure(double[] state) {
        Checks.vector("state", state, states);
        return new double[] {Math.hypot(state[0] - x, state[1] - y), Math.atan2(state[1] - y, state[0] - x)};
    }

    /**
     * Returns the derivative of range and bearing.
     *
     * @throws NumericalException at the sensor's own position, where there is none
     */
    @Override
    public Matrix jacobian(double[] state) {
        Checks.vector("state", state, states);
        double range = Math.hypot(state[0] - x, state[1] - y);
        if (range < Double.MIN_NORMAL) {
            throw new NumericalException("the state lies on the sensor, where a bearing has no derivative");
        }
        double[] h = new double[2 * states];
        h[0] = (state[0] - x) / range;
        h[1] = (state[1] - y) / range;
        h[states] = -h[1] / range;
        h[states + 1] = h[0] / range;
        return MatrixAccess.wrap(2, states, Checks.noOverflow("the Jacobian", h));
    }

    @Override
    public Matrix noise() {
        return noise;
    }

    @Override
    public double fullTurn(int component) {
        return Checks.index("component", component, 2) == 1 ? 2 * Math.PI : 0;
    }

    @Override
    public String toString() {
        return Text.describe("RangeBearingSensor", "states", states, "position", new double[] {x, y});
    }
}
