package dev.discern.tracking.associate;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import java.util.Arrays;

/**
 * The sums of a {@link SetRecursion}'s step, laid out as inner products for a processor. A step has one term for its
 * row being alone, with a bit of 0, and one for each edge. Tables go to the processor in blocks, to bound the memory.
 */
final class TableProducts {
    private static final int BLOCK = 4096;

    private final InnerProductProcessor processor;

    TableProducts(InnerProductProcessor processor) {
        this.processor = processor;
    }

    /** For each set: the weights times the entries of the sets that lack one term's bit. */
    double[] advanced(double[] before, int size, int[] bits, double[] weights) {
        return perSet(size, weights, (set, k) -> {
            int source = set ^ bits[k];
            return (set & bits[k]) == bits[k] && source < before.length ? before[source] : 0;
        });
    }

    /** For each set: the weights times the entries of the sets that have one term's bit more. */
    double[] retreated(double[] after, int size, int[] bits, double[] weights) {
        return perSet(size, weights, (set, k) -> (set & bits[k]) == 0 ? after[set | bits[k]] : 0);
    }

    /** For each term: the forward table times the backward one, with the term's bit set on the way. */
    double[] joined(double[] before, double[] after, int[] bits) {
        return perTerm(bits.length, before, (k, set) -> (set & bits[k]) == 0 ? after[set | bits[k]] : 0);
    }

    /** Two tables' inner product over the sets that lack a bit. */
    double without(int bit, double[] reached, double[] after) {
        return perTerm(1, reached, (k, set) -> (set & bit) == 0 ? after[set] : 0)[0];
    }

    private double[] perSet(int size, double[] weights, Matrix.Entries entries) {
        double[] table = new double[size];
        for (int start = 0; start < size; start += BLOCK) {
            int from = start;
            var rows = Matrix.generate(Math.min(BLOCK, size - from), weights.length, (n, k) -> entries.at(from + n, k));
            System.arraycopy(products(rows, weights.clone()), 0, table, from, rows.rows());
        }
        return table;
    }

    private double[] perTerm(int terms, double[] table, Matrix.Entries entries) {
        double[] sums = new double[terms];
        for (int start = 0; start < table.length; start += BLOCK) {
            int from = start;
            double[] block = Arrays.copyOfRange(table, from, Math.min(table.length, from + BLOCK));
            double[] part = products(Matrix.generate(terms, block.length, (k, n) -> entries.at(k, from + n)), block);
            Arrays.setAll(sums, k -> sums[k] + part[k]);
        }
        return sums;
    }

    private double[] products(Matrix rows, double[] vector) {
        double[] products = Checks.vector("the processor's products", processor.compute(rows, vector), rows.rows())
                .clone();
        Arrays.setAll(products, n -> Math.max(0, products[n]));
        return products;
    }
}
