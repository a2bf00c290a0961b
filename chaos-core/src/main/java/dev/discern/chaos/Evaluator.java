package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import java.util.Arrays;

/** The first terms of a basis at one point after another. It keeps scratch space, so it is for one thread. */
final class Evaluator {
    final double[] values;
    private final ChaosBasis basis;
    private final double[][] polynomials;

    /** For as many terms as the longest of these series has. */
    Evaluator(ChaosBasis basis, double[]... series) {
        this(basis, Arrays.stream(series).mapToInt(one -> one.length).max().orElse(0));
    }

    Evaluator(ChaosBasis basis, int terms) {
        this.basis = basis;
        values = new double[Math.max(1, terms)];
        polynomials = new double[basis.dimension()][];
        Arrays.setAll(polynomials, i -> new double[basis.terms.highest[i] + 1]);
    }

    /** Moves to a point in the standardised variables. */
    Evaluator at(double[] z) {
        return without(-1, z);
    }

    /** As {@link #at}, but leaves one input's polynomial out of every term. */
    Evaluator without(int input, double[] z) {
        for (int i = 0; i < polynomials.length; i++) {
            if (i == input) {
                Arrays.fill(polynomials[i], 1);
            } else {
                basis.recurrences[i].values(z[i], polynomials[i]);
            }
        }
        Terms terms = basis.terms;
        values[0] = 1;
        for (int t = 1; t < values.length; t++) {
            values[t] = values[terms.parent[t]] * polynomials[terms.input[t]][terms.degree[t]];
        }
        return this;
    }

    double of(double[] series) {
        return Series.dot(series, values, 0);
    }

    double[] ofEach(double[][] series) {
        double[] each = new double[series.length];
        Arrays.setAll(each, k -> of(series[k]));
        return Checks.noOverflow("the value", each);
    }
}
