package dev.discern.chaos;

import dev.discern.linalg.internal.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A QR factorisation that takes one column at a time, by Gram–Schmidt applied twice. A run of rows can be held out: it
 * takes no part in any inner product but is carried along, so that a residual there is an error of prediction.
 */
final class GrowingQr {
    /** A column is dependent when less than this share of its length is new. */
    private static final double DEPENDENT = 1e-9;

    private final int rows;
    private final int heldFrom;
    private final int heldTo;
    private final List<double[]> q = new ArrayList<>();
    private final List<double[]> r = new ArrayList<>();

    GrowingQr(int rows, int heldFrom, int heldTo) {
        this.rows = rows;
        this.heldFrom = heldFrom;
        this.heldTo = heldTo;
    }

    int size() {
        return q.size();
    }

    double[] direction(int k) {
        return q.get(k);
    }

    double dot(double[] a, double[] b) {
        return Kernels.BEST.dot(a, 0, b, 0, heldFrom) + Kernels.BEST.dot(a, heldTo, b, heldTo, rows - heldTo);
    }

    /** Adds a column, unless it depends on the earlier ones. */
    boolean add(double[] column) {
        double[] rest = column.clone();
        double[] parts = Arrays.copyOf(remove(rest, size()), size() + 1);
        double length = Math.sqrt(dot(rest, rest));
        if (!(length > DEPENDENT * Math.sqrt(dot(column, column)))) {
            return false;
        }
        Arrays.setAll(rest, i -> rest[i] / length);
        parts[size()] = length;
        q.add(rest);
        r.add(parts);
        return true;
    }

    /** The least-squares coefficients on the first columns. Overwrites the values with their residuals. */
    double[] solve(double[] values, int columns) {
        double[] x = remove(values, columns);
        for (int k = columns - 1; k >= 0; k--) {
            x[k] /= r.get(k)[k];
            Kernels.BEST.addScaled(-x[k], r.get(k), 0, x, 0, k);
        }
        return x;
    }

    /** The diagonal of the hat matrix of the first columns. */
    double[] leverages(int columns) {
        double[] leverages = new double[rows];
        for (double[] direction : q.subList(0, columns)) {
            for (int i = 0; i < rows; i++) {
                leverages[i] += direction[i] * direction[i];
            }
        }
        return leverages;
    }

    private double[] remove(double[] values, int columns) {
        double[] parts = new double[columns];
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < columns; k++) {
                double part = dot(q.get(k), values);
                Kernels.BEST.addScaled(-part, q.get(k), 0, values, 0, rows);
                parts[k] += part;
            }
        }
        return parts;
    }
}
