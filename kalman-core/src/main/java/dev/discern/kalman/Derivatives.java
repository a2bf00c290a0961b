package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Jacobians by central differences, good to about ten digits where a function is smooth on the scale of 1. */
final class Derivatives {
    /** Near the cube root of the precision, which balances rounding against curvature. */
    private static final double STEP = 0x1p-17;

    private Derivatives() {}

    static Matrix of(UnaryOperator<double[]> function, double[] state, double[] turns) {
        double[][] columns = new double[state.length][];
        for (int j = 0; j < state.length; j++) {
            // Far from the origin, as on a map grid, the step grows with the rounding and not with the coordinate.
            double step = STEP * Math.cbrt(Math.max(1, Math.abs(state[j])));
            step = Math.max(step, 0x1p10 * Math.ulp(state[j]));
            double[] above = state.clone();
            double[] below = state.clone();
            above[j] += step;
            below[j] -= step;
            double width = above[j] - below[j];
            double[] change = Turns.difference(function.apply(above).clone(), function.apply(below), turns);
            Arrays.setAll(change, i -> change[i] / width);
            columns[j] = Checks.noOverflow("the Jacobian", change);
        }
        return Matrix.of(columns).transpose();
    }
}
