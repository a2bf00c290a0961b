package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import java.util.Arrays;

/** Checks of a recording. */
final class Samples {
    private Samples() {}

    /** Requires one time for each of at least one measurement, none earlier than the one before. */
    static void times(double[] times, int count) {
        Checks.vector("times", times, Checks.atLeast("the number of measurements", count, 1));
        for (int k = 1; k < times.length; k++) {
            if (times[k] < times[k - 1]) {
                throw Checks.bad("times[" + k + "]", times[k], "at least the time before it, " + times[k - 1]);
            }
        }
    }

    /** Requires a row of finite values for each step between the times. */
    static void controls(double[][] controls, double[] times) {
        Checks.length(
                "controls",
                Checks.present("controls", controls).length,
                Math.max(0, Checks.present("times", times).length - 1));
        if (controls.length > 0) {
            Checks.points("controls", controls, Checks.present("controls[0]", controls[0]).length);
        }
    }

    /** How many values are no gaps. */
    static int present(double[] values) {
        return (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    }

    static boolean changes(double[] values) {
        var range = Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        return range.getMax() > range.getMin();
    }

    static void rows(String name, double[][] rows, int width, boolean gaps) {
        for (int k = 0; k < Checks.present(name, rows).length; k++) {
            if (rows[k] == null || rows[k].length != width || firstBad(rows[k], gaps) >= 0) {
                values(name + "[" + k + "]", rows[k], width, gaps);
            }
        }
    }

    /** Requires finite values, or NaN where gaps are allowed. */
    static void values(String name, double[] values, int length, boolean gaps) {
        Checks.length(name, Checks.present(name, values).length, length);
        int at = firstBad(values, gaps);
        if (at >= 0) {
            throw Checks.bad(name + "[" + at + "]", values[at], gaps ? "finite or NaN" : "finite (see withGaps)");
        }
    }

    private static int firstBad(double[] values, boolean gaps) {
        for (int i = 0; i < values.length; i++) {
            if (gaps ? Double.isInfinite(values[i]) : !Double.isFinite(values[i])) {
                return i;
            }
        }
        return -1;
    }
}
