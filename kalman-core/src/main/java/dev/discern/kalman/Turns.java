package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import java.util.Arrays;

/** Wraps angles. An array of turns has the full turn of each component that is an angle, and 0 for the others. */
final class Turns {
    /** No component is an angle. */
    static final double[] NONE = {};

    private Turns() {}

    /** The equal angle in [−turn / 2, turn / 2), or the value itself if the turn is 0. */
    static double wrap(double value, double turn) {
        if (turn == 0 || (value >= -turn / 2 && value < turn / 2)) {
            return value;
        }
        double rest = Math.IEEEremainder(value, turn);
        return rest == turn / 2 ? -rest : rest + 0.0;
    }

    /** Wraps in place. */
    static double[] wrap(double[] values, double[] turns) {
        for (int i = 0; i < Math.min(values.length, turns.length); i++) {
            values[i] = wrap(values[i], turns[i]);
        }
        return values;
    }

    /** a − b, the short way round. */
    static double[] difference(double[] a, double[] b, double[] turns) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, i -> a[i] - b[i]);
        return wrap(difference, turns);
    }

    static double at(double[] turns, int component) {
        return component < turns.length ? turns[component] : 0;
    }

    /** A copy with one more angle. */
    static double[] with(double[] turns, int size, int component, double fullTurn) {
        double[] more = Arrays.copyOf(turns, size);
        more[Checks.index("component", component, size)] = Checks.positive("fullTurn", fullTurn);
        return more;
    }

    /** The angles of a measurement: those that the sensor declares, and the rows of H that read one of the state. */
    static double[] measured(Sensor sensor, double[] stateTurns) {
        double[] turns = new double[sensor.measurementDimension()];
        Arrays.setAll(
                turns,
                i -> sensor instanceof LinearSensor linear
                        ? ofRow(linear.matrix(), i, stateTurns)
                        : Checks.nonNegative("the sensor's full turn", sensor.fullTurn(i)));
        return Arrays.stream(turns).anyMatch(turn -> turn > 0) ? turns : NONE;
    }

    private static double ofRow(Matrix matrix, int row, double[] stateTurns) {
        double turn = 0;
        for (int j = 0; j < stateTurns.length; j++) {
            double own = Math.abs(matrix.get(row, j)) * stateTurns[j];
            if (own > 0 && turn > 0 && Math.abs(own - turn) > 1e-12 * turn) {
                throw new IllegalArgumentException(
                        "row " + row + " of the sensor's matrix adds angles whose full turns come to " + turn + " and "
                                + own + ", but they must be equal");
            }
            turn = Math.max(turn, own);
        }
        return turn;
    }
}
