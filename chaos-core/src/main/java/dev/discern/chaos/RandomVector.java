package dev.discern.chaos;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A random vector on one {@link ChaosBasis}. Immutable; the rules of {@link RandomScalar} hold for each component. */
public final class RandomVector implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[][] series;
    private final ChaosBasis basis;

    RandomVector(ChaosBasis basis, double[][] series) {
        this.basis = basis;
        this.series = series;
    }

    /** Returns the vector of one or more quantities on one basis. */
    public static RandomVector of(RandomScalar... components) {
        Checks.atLeast("the number of components", Checks.present("components", components).length, 1);
        double[][] series = new double[components.length][];
        for (int i = 0; i < series.length; i++) {
            String name = "components[" + i + "]";
            series[i] = Checks.present(name, components[i]).series;
            components[0].basis().checkSame(name, components[i].basis());
        }
        return new RandomVector(components[0].basis(), series);
    }

    /** Returns a constant as a random vector. */
    public static RandomVector constant(ChaosBasis basis, double... values) {
        Checks.atLeast("the number of values", Checks.finite("values", values).length, 1);
        return new RandomVector(
                Checks.present("basis", basis),
                Arrays.stream(values).mapToObj(Series::constant).toArray(double[][]::new));
    }

    /** Returns the basis. */
    public ChaosBasis basis() {
        return basis;
    }

    /** Returns the number of components. */
    public int size() {
        return series.length;
    }

    /** Returns one component. */
    public RandomScalar get(int component) {
        return new RandomScalar(basis, series[Checks.index("component", component, size())]);
    }

    /** Returns the value at possible values of the inputs, in their own units. */
    public double[] at(double... inputs) {
        return new Evaluator(basis, series)
                .at(basis.standardised("inputs", inputs))
                .ofEach(series);
    }

    /** Returns the sum. */
    public RandomVector plus(RandomVector other) {
        return column().plus(Checks.present("other", other).column()).column(0);
    }

    /** Returns the difference. */
    public RandomVector minus(RandomVector other) {
        return column().minus(Checks.present("other", other).column()).column(0);
    }

    /** Returns a multiple. */
    public RandomVector times(double factor) {
        return column().times(factor).column(0);
    }

    /** Returns the Galerkin product of each component with a factor. */
    public RandomVector times(RandomScalar factor) {
        return column().times(factor).column(0);
    }

    /** Returns the Galerkin inner product. */
    public RandomScalar dot(RandomVector other) {
        return column().transpose().times(other).get(0);
    }

    /** Returns any function of the components, projected as {@link RandomScalar#map} does. */
    public RandomScalar map(ToDoubleFunction<double[]> function) {
        Checks.present("function", function);
        double[][] clean = Arrays.stream(series)
                .map(one -> Series.cleaned(one, Series.norm(one, 0)))
                .toArray(double[][]::new);
        return new RandomScalar(basis, Cubature.forFunction(basis, clean).project(basis, series, x -> {
            double value = function.applyAsDouble(x);
            if (!Double.isFinite(value)) {
                throw new NumericalException(
                        "the function is " + value + " at " + Text.vector(x) + ", which the expansion reaches");
            }
            return value;
        }));
    }

    /** Returns the mean. */
    public double[] mean() {
        return Arrays.stream(series).mapToDouble(one -> Series.at(one, 0)).toArray();
    }

    /** Returns each component's standard deviation. */
    public double[] sd() {
        return Arrays.stream(series).mapToDouble(one -> Series.norm(one, 1)).toArray();
    }

    /** Returns the covariance matrix. */
    public Matrix covariance() {
        return covariance(this);
    }

    /** Returns the covariance of this vector (rows) with another (columns). */
    public Matrix covariance(RandomVector other) {
        basis.checkSame("other", Checks.present("other", other).basis);
        double[] entries = new double[ChaosBasis.checkRoom(size(), other.size()) * other.size()];
        Arrays.setAll(entries, e -> Series.dot(series[e / other.size()], other.series[e % other.size()], 1));
        return MatrixAccess.wrap(size(), other.size(), Checks.noOverflow("the covariance", entries));
    }

    /** Returns the values at the draws of {@link ChaosBasis#sample}, as {@code [draw][component]}. */
    public double[][] sample(int count, long seed) {
        double[][] values = new double[ChaosBasis.checkRoom(count, size())][];
        var evaluator = new Evaluator(basis, series);
        Random random = Seeds.random(seed);
        Arrays.setAll(values, s -> evaluator.at(basis.draw(random)).ofEach(series));
        return values;
    }

    /**
     * Estimates the probability of any event in the components, by randomised Sobol points. For an interval of one
     * quantity, {@link RandomScalar#law} is more accurate.
     *
     * @param samples from 16 to 2³⁰, rounded up to a multiple of 16; a power of two works best
     */
    public EventProbability probability(Predicate<double[]> event, int samples, long seed) {
        Checks.present("event", event);
        var points = new SobolPoints(
                basis,
                basis.terms.degreesUsed(series),
                Checks.between("samples", samples, SobolPoints.REPLICATES, 1 << 30),
                seed);
        var evaluator = new Evaluator(basis, series);
        return SobolPoints.estimate(
                points.size(), s -> event.test(evaluator.at(points.next()).ofEach(series)) ? 1 : 0);
    }

    RandomMatrix column() {
        return new RandomMatrix(basis, size(), 1, series);
    }

    @Override
    public String toString() {
        return Text.describe("RandomVector", "mean", mean(), "sd", sd(), "terms", basis.size());
    }
}
