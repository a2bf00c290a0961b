package dev.discern.tracking.associate;

import dev.discern.tracking.internal.SparseAssignment;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * An association problem in a form that treats both sides alike. A matching weighs the product of its edges and of the
 * lone weights of the rows and columns that it leaves out.
 */
final class Bipartite {
    final int[] start;
    final int[] column;
    final double[] weight;
    final double[] rowAlone;
    final double[] columnAlone;

    private Bipartite(int[] start, int[] column, double[] weight, double[] rowAlone, double[] columnAlone) {
        this.start = start;
        this.column = column;
        this.weight = weight;
        this.rowAlone = rowAlone;
        this.columnAlone = columnAlone;
    }

    /** Tracks as rows; a detection that is left out weighs 1. */
    static Bipartite ofTracks(int[] start, int[] detection, double[] weight, double[] missed, int detections) {
        double[] ones = new double[detections];
        Arrays.fill(ones, 1);
        return new Bipartite(start, detection, weight, missed, ones);
    }

    int rows() {
        return rowAlone.length;
    }

    int columns() {
        return columnAlone.length;
    }

    int[] columnDegrees() {
        int[] degrees = new int[columns()];
        for (int j : column) {
            degrees[j]++;
        }
        return degrees;
    }

    /** Where each edge stands in {@link #transposed}. */
    int[] transposedPositions() {
        int[] next = columnStarts();
        int[] positions = new int[column.length];
        for (int e = 0; e < column.length; e++) {
            positions[e] = next[column[e]]++;
        }
        return positions;
    }

    Bipartite transposed() {
        int[] positions = transposedPositions();
        int[] row = new int[column.length];
        double[] values = new double[column.length];
        for (int i = 0; i < rows(); i++) {
            for (int e = start[i]; e < start[i + 1]; e++) {
                row[positions[e]] = i;
                values[positions[e]] = weight[e];
            }
        }
        return new Bipartite(columnStarts(), row, values, columnAlone, rowAlone);
    }

    /** The cheapest matching of a problem {@link #ofTracks}, under a cost for each weight above 0. */
    SparseAssignment cheapest(DoubleUnaryOperator cost) {
        return new SparseAssignment(start, column, costs(weight, cost), costs(rowAlone, cost), columns());
    }

    /**
     * A problem {@link #ofTracks} with the same probabilities, in which no weight reaches 2 and some matching has only
     * weights of 1 or more. Whatever underflows then is negligible. The factors are powers of two, which round nothing:
     * the dual prices of the best matching of the weights' exponents.
     */
    Bipartite balanced() {
        SparseAssignment best = cheapest(value -> -exponent(value));
        double[] edges = new double[weight.length];
        double[] rows = new double[rows()];
        double[] columns = new double[columns()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Math.scalb(rowAlone[i], (int) best.rowPrice(i));
            for (int e = start[i]; e < start[i + 1]; e++) {
                edges[e] = Math.scalb(weight[e], (int) (best.rowPrice(i) + best.columnPrice(column[e])));
            }
        }
        Arrays.setAll(columns, j -> Math.scalb(1.0, (int) best.columnPrice(j)));
        return new Bipartite(start, column, edges, rows, columns);
    }

    private static int exponent(double value) {
        return value >= Double.MIN_NORMAL ? Math.getExponent(value) : Math.getExponent(value * 0x1p64) - 64;
    }

    private static double[] costs(double[] weights, DoubleUnaryOperator cost) {
        double[] costs = new double[weights.length];
        for (int k = 0; k < costs.length; k++) {
            costs[k] = weights[k] > 0 ? cost.applyAsDouble(weights[k]) : Double.POSITIVE_INFINITY;
        }
        return costs;
    }

    private int[] columnStarts() {
        int[] starts = new int[columns() + 1];
        for (int j : column) {
            starts[j + 1]++;
        }
        for (int j = 0; j < columns(); j++) {
            starts[j + 1] += starts[j];
        }
        return starts;
    }
}
