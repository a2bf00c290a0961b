package dev.discern.chaos;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Nodes at which to evaluate a function, and the way from those values to its coefficients on a basis. */
interface Cubature {
    int size();

    /** A node, as the standardised variables or as the inputs themselves. */
    double[] node(int index, boolean standard);

    double[] project(double[] values);

    /** The coefficients of a function of the values of some series. */
    default double[] project(ChaosBasis basis, double[][] series, ToDoubleFunction<double[]> function) {
        var evaluator = new Evaluator(basis, series);
        double[] values = new double[size()];
        Arrays.setAll(
                values, j -> function.applyAsDouble(evaluator.at(node(j, true)).ofEach(series)));
        return Series.finished(project(values));
    }

    /**
     * A rule for a function of some series, over the inputs that they use: up to twice the points that the degree
     * needs while that is cheap, and a sparse grid where a tensor rule is too large.
     */
    static Cubature forFunction(ChaosBasis basis, double[]... series) {
        int[] used = basis.terms.degreesUsed(series);
        int[] points = new int[used.length];
        for (int extra = Math.max(6, Arrays.stream(basis.terms.highest).max().orElse(0) + 1); extra >= 0; extra--) {
            for (int i = 0; i < used.length; i++) {
                points[i] =
                        used[i] == 0 ? 1 : Math.min(PolynomialFamily.MAX_POINTS, basis.terms.highest[i] + 1 + extra);
            }
            if (TensorGrid.count(points) <= (extra > 0 ? 20_000 : 200_000)) {
                return TensorGrid.of(basis, points);
            }
        }
        int[] inputs = positive(used);
        int level = basis.degree();
        return new SparseGrid(basis, inputs, SparseGrid.count(inputs.length, level + 1) <= 200_000 ? level + 1 : level);
    }

    /** The smaller of the tensor rule and the sparse grid that give the mean of a series' power exactly. */
    static Cubature forPower(ChaosBasis basis, double[] series, int power) {
        int[] used = basis.terms.degreesUsed(series);
        int[] points = Arrays.stream(used).map(degree -> degree * power / 2 + 1).toArray();
        int[] inputs = positive(used);
        int level = basis.terms.totalDegree[Math.max(0, series.length - 1)] * power / 2;
        double tensor = TensorGrid.count(points);
        double sparse = SparseGrid.count(inputs.length, level);
        if (Arrays.stream(points).anyMatch(count -> count > PolynomialFamily.MAX_POINTS)
                || Math.min(tensor, sparse) > SparseGrid.MAX_NODES) {
            throw new IllegalArgumentException("a moment of order " + power
                    + " needs too large a rule for this expansion: lower the order or the degree, or use sample");
        }
        return inputs.length == 0 || tensor <= sparse
                ? TensorGrid.of(basis, points)
                : new SparseGrid(basis, inputs, level);
    }

    static int[] positive(int[] degrees) {
        return IntStream.range(0, degrees.length).filter(i -> degrees[i] > 0).toArray();
    }
}
