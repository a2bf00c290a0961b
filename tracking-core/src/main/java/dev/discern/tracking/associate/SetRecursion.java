package dev.discern.tracking.associate;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Dense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Exact marginals by the recursion over sets of used columns.
 *
 * <p>Each open column is one bit of a table's index. The forward table before a row holds, for each set, the weight of
 * all ways in which the earlier rows use just that set; the backward table after it, the weight of all ways in which
 * the later rows complete it. Their inner product, with one bit set on the way, is the weight of an edge. A column's
 * bit is summed out after its last row. A step costs its table's size times the row's edges.
 */
final class SetRecursion {
    /** Below this total, terms that underflowed could matter. */
    private static final double FAINTEST = 0x1p-900;

    final double[] edge;
    final double[] rowAlone;
    final double[] columnAlone;

    /** The forward table before each step. */
    final double[][] forward;

    private final Bipartite graph;

    /** Takes over the inner products, if the user gave a processor. */
    private final @Nullable TableProducts products;

    /** Each edge's bit at its row's step. */
    private final int[] bit;

    /** For each step: the open columns by bit, and which bits close after it. */
    private final int[][] open;

    private final int[] closing;

    /** Solves a problem whose weights are {@link Bipartite#balanced}. */
    SetRecursion(Bipartite graph, RowOrder order, @Nullable TableProducts products) {
        this.graph = graph;
        this.products = products;
        int steps = graph.rows();
        edge = new double[graph.weight.length];
        rowAlone = new double[steps];
        columnAlone = new double[graph.columns()];
        forward = new double[steps][];
        bit = new int[edge.length];
        open = new int[steps][];
        closing = new int[steps];
        assignBits(order.rows);

        forward[0] = new double[] {1};
        for (int step = 0; step + 1 < steps; step++) {
            forward[step + 1] = rescaled(closed(step, advance(step, order.rows[step])));
        }
        double[] backward = {1};
        for (int step = steps - 1; step >= 0; step--) {
            int row = order.rows[step];
            double[] after = reopened(step, backward);
            backward = rescaled(products == null ? retreat(step, row, after) : retreat(step, row, after, products));
        }
    }

    private void assignBits(int[] rows) {
        int[] remaining = graph.columnDegrees();
        int[] position = new int[graph.columns()];
        Arrays.fill(position, -1);
        int[] columns = new int[Integer.SIZE];
        int width = 0;
        for (int step = 0; step < rows.length; step++) {
            for (int e = graph.start[rows[step]]; e < graph.start[rows[step] + 1]; e++) {
                int j = graph.column[e];
                if (position[j] < 0) {
                    position[j] = width;
                    columns[width++] = j;
                }
                bit[e] = 1 << position[j];
                closing[step] |= --remaining[j] == 0 ? bit[e] : 0;
            }
            open[step] = Arrays.copyOf(columns, width);
            width = 0;
            for (int j : open[step]) {
                if (remaining[j] > 0) {
                    position[j] = width;
                    columns[width++] = j;
                }
            }
        }
    }

    private double[] advance(int step, int row) {
        double[] before = forward[step];
        if (products != null) {
            return products.advanced(before, 1 << open[step].length, termBits(row), termWeights(row));
        }
        double[] after = new double[1 << open[step].length];
        double alone = graph.rowAlone[row];
        for (int set = 0; set < before.length; set++) {
            after[set] = alone * before[set];
        }
        for (int e = graph.start[row]; e < graph.start[row + 1]; e++) {
            int b = bit[e];
            double weight = graph.weight[e];
            for (int set = 0; set < before.length; set = (set + 1 + b) & ~b) {
                after[set | b] += weight * before[set];
            }
        }
        return after;
    }

    private double[] retreat(int step, int row, double[] after) {
        double[] earlier = forward[step];
        double[] before = new double[earlier.length];
        double alone = graph.rowAlone[row];
        double total = 0;
        for (int set = 0; set < before.length; set++) {
            before[set] = alone * after[set];
            total += earlier[set] * before[set];
        }
        rowAlone[row] = total;
        for (int e = graph.start[row]; e < graph.start[row + 1]; e++) {
            int b = bit[e];
            double weight = graph.weight[e];
            double sum = 0;
            for (int set = 0; set < before.length; set = (set + 1 + b) & ~b) {
                double term = weight * after[set | b];
                before[set] += term;
                sum += earlier[set] * term;
            }
            edge[e] = sum;
            total += sum;
        }
        if (!(total > FAINTEST)) {
            throw new NumericalException("the joint events' weights span more than a double can hold: "
                    + "give every track a weight above 0 for being missed");
        }
        rowAlone[row] /= total;
        for (int e = graph.start[row]; e < graph.start[row + 1]; e++) {
            edge[e] /= total;
        }
        if (closing[step] != 0) {
            findUnused(step, advance(step, row), after, total);
        }
        return before;
    }

    /** A coarse processor may see no joint event at all. The row's probabilities then stay 0. */
    private double[] retreat(int step, int row, double[] after, TableProducts processor) {
        int[] bits = termBits(row);
        double[] weights = termWeights(row);
        double[] terms = processor.joined(forward[step], after, bits);
        Arrays.setAll(terms, k -> terms[k] * weights[k]);
        double total = Arrays.stream(terms).sum();
        if (total > FAINTEST) {
            rowAlone[row] = terms[0] / total;
            for (int k = 1; k < terms.length; k++) {
                edge[graph.start[row] + k - 1] = terms[k] / total;
            }
            double[] reached = closing[step] == 0 ? after : advance(step, row);
            for (int rest = closing[step]; rest != 0; rest &= rest - 1) {
                int b = Integer.lowestOneBit(rest);
                columnAlone[open[step][Integer.numberOfTrailingZeros(b)]] =
                        processor.without(b, reached, after) / total;
            }
        }
        return processor.retreated(after, forward[step].length, bits, weights);
    }

    private int[] termBits(int row) {
        int[] bits = new int[1 + graph.start[row + 1] - graph.start[row]];
        System.arraycopy(bit, graph.start[row], bits, 1, bits.length - 1);
        return bits;
    }

    private double[] termWeights(int row) {
        double[] weights = new double[1 + graph.start[row + 1] - graph.start[row]];
        weights[0] = graph.rowAlone[row];
        System.arraycopy(graph.weight, graph.start[row], weights, 1, weights.length - 1);
        return weights;
    }

    /** Summed directly, because 1 minus the column's edges would lose a small probability. */
    private void findUnused(int step, double[] reached, double[] after, double total) {
        for (int rest = closing[step]; rest != 0; rest &= rest - 1) {
            int b = Integer.lowestOneBit(rest);
            double sum = 0;
            for (int set = 0; set < after.length; set = (set + 1 + b) & ~b) {
                sum += reached[set] * after[set];
            }
            columnAlone[open[step][Integer.numberOfTrailingZeros(b)]] = sum / total;
        }
    }

    /** Sums out the closing bits, highest first and in place. */
    private double[] closed(int step, double[] table) {
        int size = table.length;
        for (int k = open[step].length - 1; k >= 0; k--) {
            int b = 1 << k;
            if ((closing[step] & b) != 0) {
                double alone = graph.columnAlone[open[step][k]];
                size /= 2;
                for (int to = 0; to < size; to++) {
                    int set = to + (to & -b);
                    table[to] = alone * table[set] + table[set | b];
                }
            }
        }
        return size == table.length ? table : Arrays.copyOf(table, size);
    }

    /** The transpose of {@link #closed}. */
    private double[] reopened(int step, double[] narrow) {
        double[] table = closing[step] == 0 ? narrow : Arrays.copyOf(narrow, 1 << open[step].length);
        int size = narrow.length;
        for (int rest = closing[step]; rest != 0; rest &= rest - 1, size *= 2) {
            int b = Integer.lowestOneBit(rest);
            double alone = graph.columnAlone[open[step][Integer.numberOfTrailingZeros(b)]];
            for (int from = size - 1; from >= 0; from--) {
                int set = from + (from & -b);
                double value = table[from];
                table[set | b] = value;
                table[set] = alone * value;
            }
        }
        return table;
    }

    private static double[] rescaled(double[] table) {
        double factor = 1 / Dense.binaryScale(table);
        for (int set = 0; set < table.length; set++) {
            table[set] *= factor;
        }
        return table;
    }
}
