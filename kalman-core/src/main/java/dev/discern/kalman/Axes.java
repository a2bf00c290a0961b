package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;

/** Matrices for states that list all positions, then all velocities, and so on. */
final class Axes {
    static final int MOST = 1000;

    private Axes() {}

    /** Applies one row-major block of an order to each axis. */
    static Matrix onEach(int axes, int order, double... block) {
        Checks.noOverflow("the motion's matrix", block);
        int n = order * axes;
        double[] data = new double[n * n];
        for (int k = 0; k < block.length; k++) {
            int first = (k / order * n + k % order) * axes;
            for (int axis = 0; axis < axes; axis++) {
                data[first + axis * (n + 1)] = block[k];
            }
        }
        return MatrixAccess.wrap(n, n, data);
    }

    static LinearSensor positionSensor(int axes, int states, double sigma) {
        Checks.nonNegative("sigma", sigma);
        return LinearSensor.of(
                Matrix.generate(axes, states, (i, j) -> i == j ? 1 : 0),
                Matrix.identity(axes).times(sigma * sigma));
    }
}
