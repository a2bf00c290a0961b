package dev.discern.optics;

import dev.discern.linalg.internal.Checks;

/** The argument checks that the correlators share. */
final class Signals {
    private static final long MAX_VALUES = 1 << 25;

    private Signals() {}

    static double[] check(String name, double[] signal) {
        Checks.atLeast("the length of " + name, Checks.finite(name, signal).length, 1);
        return signal;
    }

    /** Checks a signal and its references, and returns a row of zeros for each correlation. */
    static double[][] emptyRows(double[] signal, double[][] references) {
        check("signal", signal);
        long values = 0;
        for (int r = 0; r < Checks.present("references", references).length; r++) {
            values += (long) signal.length + check("references[" + r + "]", references[r]).length - 1;
        }
        checkSize(values);
        double[][] rows = new double[references.length][];
        for (int r = 0; r < rows.length; r++) {
            rows[r] = new double[signal.length + references[r].length - 1];
        }
        return rows;
    }

    static void checkSize(long values) {
        if (values > MAX_VALUES) {
            throw Checks.bad("the size of the correlations", values, "at most " + MAX_VALUES + ": work in parts");
        }
    }

    /** Takes a row from the devices' range back to the user's. */
    static void scale(double[] row, double signalScale, double referenceScale) {
        for (int k = 0; k < row.length; k++) {
            row[k] = row[k] * signalScale * referenceScale;
        }
        Checks.noOverflow("the correlation", row);
    }
}
