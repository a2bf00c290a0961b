package dev.discern.chaos;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Parallel;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Expands a function of a basis's inputs by quadrature: coefficient k is E[f · ψ(k)]. Immutable and thread-safe.
 *
 * <p>The function gets the inputs in their own units, in a fresh array, once for each node. A tensor rule may have 1e7
 * nodes and a sparse grid 1e6, and nodes times outputs may be 5e7. For a model that runs elsewhere, take {@link
 * #points} to it and bring its values to {@link #fit}.
 */
public final class ChaosProjection implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int NODES_PER_JOB = 16;

    private enum Rule {
        LEAST,
        TENSOR,
        PER_INPUT,
        SPARSE
    }

    private final Rule rule;
    private final int[] sizes;
    private final boolean parallel;

    private ChaosProjection(Rule rule, boolean parallel, int... sizes) {
        this.rule = rule;
        this.sizes = sizes;
        this.parallel = parallel;
    }

    /** Returns the smallest tensor rule that reproduces every term: for each input, one point more than its degree. */
    public static ChaosProjection withDefaults() {
        return new ChaosProjection(Rule.LEAST, false);
    }

    /**
     * Returns the tensor rule with this many Gauss points for each input: more than the basis's degree, and up to 200.
     */
    public static ChaosProjection tensor(int points) {
        return new ChaosProjection(
                Rule.TENSOR, false, Checks.between("points", points, 1, PolynomialFamily.MAX_POINTS));
    }

    /**
     * Returns the tensor rule with each input's own number of points. With n points, the terms of degree n or more in
     * that input get 0; so one point suits an input that the function ignores, and two suit one in which it is linear.
     */
    public static ChaosProjection tensorPerInput(int... points) {
        int[] sizes = Checks.present("points", points).clone();
        for (int i = 0; i < sizes.length; i++) {
            Checks.between("points[" + i + "]", sizes[i], 1, PolynomialFamily.MAX_POINTS);
        }
        return new ChaosProjection(Rule.PER_INPUT, false, sizes);
    }

    /**
     * Returns Smolyak's sparse projection on Gauss rules (Constantine, Eldred and Phipps 2012). It reproduces every
     * polynomial of total degree up to the level, which must be at least the basis's degree. With many inputs it needs
     * far fewer nodes than a tensor rule.
     */
    public static ChaosProjection sparseGrid(int level) {
        return new ChaosProjection(Rule.SPARSE, false, Checks.between("level", level, 0, PolynomialFamily.MAX_DEGREE));
    }

    /**
     * Sets whether several threads may call the function at once. The default is false, as it may not be thread-safe.
     */
    public ChaosProjection withParallel(boolean parallel) {
        return new ChaosProjection(rule, parallel, sizes);
    }

    /**
     * Expands a function.
     *
     * @throws NumericalException if the function is not finite at a node
     */
    public RandomScalar compute(ChaosBasis basis, ToDoubleFunction<double[]> function) {
        Checks.present("function", function);
        return computeVector(basis, x -> new double[] {function.applyAsDouble(x)})
                .get(0);
    }

    /** Expands a function with several outputs, which share the nodes and the rule. */
    public RandomVector computeVector(ChaosBasis basis, UnaryOperator<double[]> function) {
        Cubature grid = grid(basis);
        double[] first = Checks.present(
                "the function's value", Checks.present("function", function).apply(grid.node(0, false)));
        double[][] values = table(basis, grid, first.length);
        store(grid, 0, first, values);
        Parallel.forEach((grid.size() + NODES_PER_JOB - 1) / NODES_PER_JOB, parallel, () -> job -> {
            for (int j = Math.max(1, job * NODES_PER_JOB); j < Math.min(grid.size(), (job + 1) * NODES_PER_JOB); j++) {
                store(grid, j, function.apply(grid.node(j, false)), values);
            }
        });
        return projected(basis, grid, values);
    }

    /** Returns the inputs at which the function is needed, as {@code [node][input]}. */
    public double[][] points(ChaosBasis basis) {
        Cubature grid = grid(basis);
        double[][] points = new double[ChaosBasis.checkRoom(grid.size(), basis.dimension())][];
        Arrays.setAll(points, j -> grid.node(j, false));
        return points;
    }

    /** Expands the function that has these values at {@link #points}. */
    public RandomScalar fit(ChaosBasis basis, double[] values) {
        Cubature grid = grid(basis);
        return projected(basis, grid, new double[][] {Checks.vector("values", values, grid.size())})
                .get(0);
    }

    /** Expands the outputs that have these values, as {@code [node][output]}, at {@link #points}. */
    public RandomVector fit(ChaosBasis basis, double[][] values) {
        Cubature grid = grid(basis);
        Checks.length("values", Checks.present("values", values).length, grid.size());
        Checks.points("values", values, Checks.present("values[0]", values[0]).length);
        double[][] columns = table(basis, grid, values[0].length);
        for (int j = 0; j < values.length; j++) {
            store(grid, j, values[j], columns);
        }
        return projected(basis, grid, columns);
    }

    private Cubature grid(ChaosBasis basis) {
        int[] points = Arrays.stream(Checks.present("basis", basis).terms.highest)
                .map(degree -> degree + 1)
                .toArray();
        if (rule == Rule.SPARSE) {
            Checks.atLeast("the level, for this basis,", sizes[0], basis.degree());
            return new SparseGrid(basis, IntStream.range(0, points.length).toArray(), sizes[0]);
        }
        if (rule == Rule.TENSOR) {
            Checks.atLeast(
                    "points, for this basis,",
                    sizes[0],
                    Arrays.stream(points).max().orElse(1));
            Arrays.fill(points, sizes[0]);
        } else if (rule == Rule.PER_INPUT) {
            Checks.length("points", sizes.length, points.length);
            points = sizes;
        }
        return TensorGrid.of(basis, points);
    }

    private static double[][] table(ChaosBasis basis, Cubature grid, int outputs) {
        ChaosBasis.checkRoom(Math.max(grid.size(), basis.size()), Checks.atLeast("the number of outputs", outputs, 1));
        return new double[outputs][grid.size()];
    }

    private static void store(Cubature grid, int node, double[] outputs, double[][] values) {
        Checks.length("the function's value", Checks.present("the function's value", outputs).length, values.length);
        for (int k = 0; k < outputs.length; k++) {
            if (!Double.isFinite(outputs[k])) {
                throw new NumericalException(
                        "the function is " + outputs[k] + " at " + Text.vector(grid.node(node, false)));
            }
            values[k][node] = outputs[k];
        }
    }

    private static RandomVector projected(ChaosBasis basis, Cubature grid, double[][] values) {
        double[][] series = new double[values.length][];
        Arrays.setAll(series, k -> Series.finished(grid.project(values[k])));
        return new RandomVector(basis, series);
    }

    @Override
    public String toString() {
        return switch (rule) {
            case LEAST -> "ChaosProjection[points=degree + 1]";
            case TENSOR -> Text.describe("ChaosProjection", "points", sizes[0]);
            case PER_INPUT -> Text.describe("ChaosProjection", "points", Arrays.toString(sizes));
            case SPARSE -> Text.describe("ChaosProjection", "level", sizes[0]);
        };
    }
}
