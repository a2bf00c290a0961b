package dev.discern.chaos;

import dev.discern.linalg.internal.Kernels;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The Galerkin product: (a · b)(k) = Σ a(i) · b(j) · E[ψ(i) ψ(j) ψ(k)].
 *
 * <p>Few of the triple products differ from zero, and each is a product over the inputs of one-dimensional ones. Those
 * of one i are listed when that term first occurs in the sparser factor, and kept while there is room. A factor with f
 * terms so costs about f times the size of the basis, not its cube.
 */
final class TripleProducts {
    private static final long MAX_PAIRS = 25_000_000;
    private static final long MAX_KEPT = 5_000_000;

    private final Terms terms;
    private final Recurrence[] recurrences;
    private final Map<Integer, Row> rows = new ConcurrentHashMap<>();
    private final Map<Integer, double[]> singles = new ConcurrentHashMap<>();
    private final AtomicLong kept = new AtomicLong();

    TripleProducts(ChaosBasis basis) {
        terms = basis.terms;
        recurrences = new Recurrence[basis.dimension()];
        Arrays.setAll(
                recurrences, i -> new Recurrence(basis.distributions().get(i).family(), 2 * terms.highest[i]));
    }

    /** Room for the product of two series. */
    int length(double[] a, double[] b) {
        return Math.min(a.length, b.length) <= 1 ? a.length * b.length : terms.size();
    }

    /** Adds a · b to a sum of at least {@link #length}. */
    void addProduct(double[] a, double[] b, double[] sum) {
        double[] sparse = a.length <= b.length ? a : b;
        double[] dense = a.length <= b.length ? b : a;
        if (sparse.length == 0) {
            return;
        }
        if (sparse.length > 32 && Series.nonZeros(dense) < Series.nonZeros(sparse)) {
            double[] shorter = sparse;
            sparse = dense;
            dense = shorter;
        }
        if ((long) sparse.length * terms.size() > MAX_PAIRS
                && (long) Series.nonZeros(sparse) * terms.size() > MAX_PAIRS) {
            throw new IllegalArgumentException("the product has more than " + MAX_PAIRS
                    + " pairs of terms: use a smaller basis, or project the whole formula with ChaosProjection");
        }
        Kernels.BEST.addScaled(sparse[0], dense, 0, sum, 0, dense.length);
        for (int i = 1; i < sparse.length; i++) {
            if (sparse[i] != 0) {
                row(i).addTo(sparse[i], dense, sum);
            }
        }
    }

    private Row row(int i) {
        Row row = rows.get(i);
        if (row == null) {
            row = new Row();
            int[] left = factors(i);
            for (int j = 0; j < terms.size(); j++) {
                list(left, 0, factors(j), 0, j, 0, 1, row);
            }
            if (kept.addAndGet(row.values.length) <= MAX_KEPT) {
                rows.put(i, row);
            }
        }
        return row;
    }

    /** The term's ancestors and itself, each standing for its last polynomial, by ascending input. */
    private int[] factors(int term) {
        int count = 0;
        for (int t = term; t > 0; t = terms.parent[t]) {
            count++;
        }
        int[] factors = new int[count];
        for (int t = term; t > 0; t = terms.parent[t]) {
            factors[--count] = t;
        }
        return factors;
    }

    /** Multiplies out the next input of two terms, and descends the tree from k with each degree that results. */
    private void list(int[] left, int l, int[] right, int r, int j, int k, double value, Row row) {
        int leftInput = l < left.length ? terms.input[left[l]] : Integer.MAX_VALUE;
        int rightInput = r < right.length ? terms.input[right[r]] : Integer.MAX_VALUE;
        int input = Math.min(leftInput, rightInput);
        if (input == Integer.MAX_VALUE) {
            row.add(j, k, value);
            return;
        }
        int m = leftInput == input ? terms.degree[left[l]] : 0;
        int n = rightInput == input ? terms.degree[right[r]] : 0;
        double[] single = singles.computeIfAbsent((input * 257 + m) * 263 + n, key -> recurrences[input].product(m, n));
        for (int degree = Math.abs(m - n); degree <= m + n; degree++) {
            if (single[degree] != 0) {
                int child = terms.child(k, input, degree);
                if (child < 0) {
                    return;
                }
                list(left, m > 0 ? l + 1 : l, right, n > 0 ? r + 1 : r, j, child, value * single[degree], row);
            }
        }
    }

    /** The triple products of one term, by ascending j. */
    private static final class Row {
        int[] from = new int[16];
        int[] to = new int[16];
        double[] values = new double[16];
        int size;

        void add(int j, int k, double value) {
            if (size == values.length) {
                from = Arrays.copyOf(from, size + size / 2);
                to = Arrays.copyOf(to, from.length);
                values = Arrays.copyOf(values, from.length);
            }
            from[size] = j;
            to[size] = k;
            values[size++] = value;
        }

        void addTo(double factor, double[] series, double[] sum) {
            for (int e = 0; e < size && from[e] < series.length; e++) {
                sum[to[e]] += factor * values[e] * series[from[e]];
            }
        }
    }
}
