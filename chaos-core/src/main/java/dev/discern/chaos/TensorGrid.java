package dev.discern.chaos;

import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A product of Gauss rules. Projection contracts one input at a time, so N nodes with n on an axis cost about N · n
 * operations for each input, where the plain sums cost N for each term.
 */
final class TensorGrid implements Cubature {
    private static final int MAX_NODES = 10_000_000;

    /** The rules of more than one point, by ascending input; the last varies fastest. */
    final AxisRule[] axes;

    private final AxisRule[] centres;
    private final int terms;
    private final int size;
    // Each term of the basis that the rule resolves, and its place in the contracted array.
    private final int[] termsAndPlaces;

    TensorGrid(ChaosBasis basis, AxisRule[] centres, AxisRule[] axes) {
        this.centres = centres;
        this.axes = axes;
        terms = basis.size();
        size = Arrays.stream(axes).mapToInt(axis -> axis.values.length).reduce(1, Math::multiplyExact);
        IntStream.Builder found = IntStream.builder();
        gather(basis.terms, 0, 0, 0, found);
        termsAndPlaces = found.build().toArray();
    }

    static TensorGrid of(ChaosBasis basis, int[] points) {
        if (count(points) > MAX_NODES) {
            throw new IllegalArgumentException("the tensor rule has " + Text.number(count(points))
                    + " nodes, but may have " + MAX_NODES + ": use a sparse grid, or regression");
        }
        AxisRule[] axes = IntStream.range(0, points.length)
                .filter(i -> points[i] > 1)
                .mapToObj(i -> new AxisRule(basis, i, points[i]))
                .toArray(AxisRule[]::new);
        return new TensorGrid(basis, AxisRule.centres(basis), axes);
    }

    static double count(int[] points) {
        return Arrays.stream(points).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[] node(int index, boolean standard) {
        double[] node = new double[centres.length];
        for (int i = 0; axes.length < node.length && i < node.length; i++) {
            node[i] = centres[i].node(0, standard);
        }
        int rest = index;
        for (int a = axes.length - 1; a >= 0; a--) {
            node[axes[a].input] = axes[a].node(rest % axes[a].values.length, standard);
            rest /= axes[a].values.length;
        }
        return node;
    }

    @Override
    public double[] project(double[] values) {
        double[] series = new double[terms];
        addProjection(1, values, series);
        return series;
    }

    void addProjection(double factor, double[] values, double[] series) {
        // Each pass contracts the last axis and puts it first, so the order comes round again.
        double[] data = values;
        for (int a = axes.length - 1; a >= 0; a--) {
            int points = axes[a].values.length;
            int rest = data.length / points;
            double[] next = new double[axes[a].kept * rest];
            Dense.addProduct(next, 1, axes[a].transform, data, axes[a].kept, rest, points, next);
            data = next;
        }
        for (int e = 0; e < termsAndPlaces.length; e += 2) {
            series[termsAndPlaces[e]] += factor * data[termsAndPlaces[e + 1]];
        }
    }

    private void gather(Terms tree, int a, int term, int place, IntStream.Builder found) {
        if (a == axes.length) {
            found.add(term).add(place);
            return;
        }
        for (int k = 0; k < axes[a].kept; k++) {
            int child = tree.child(term, axes[a].input, k);
            if (child < 0) {
                return;
            }
            gather(tree, a + 1, child, place * axes[a].kept + k, found);
        }
    }
}
