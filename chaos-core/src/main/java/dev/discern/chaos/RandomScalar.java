package dev.discern.chaos;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A random number, as coefficients on a {@link ChaosBasis} (DeVore and Bateman 2010, section 3). Immutable.
 *
 * <p>Quantities on one basis keep their dependence through every operation, so x.minus(x) is 0. Quantities on different
 * bases are refused. Sums are exact. Products and functions are projected back on the basis, and lose what lies beyond
 * it; {@link #edgeShare} hints at how much. Statistics are those of the expansion. Arithmetic that overflows throws
 * {@link NumericalException}.
 */
public final class RandomScalar implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] series;
    private final ChaosBasis basis;
    // The size of the operands of the sum that made it, which sets its rounding error where they cancelled.
    private final double operands;

    RandomScalar(ChaosBasis basis, double[] series) {
        this(basis, series, 0);
    }

    private RandomScalar(ChaosBasis basis, double[] series, double operands) {
        this.basis = basis;
        this.series = series;
        this.operands = operands;
    }

    /** Returns the quantity with one coefficient for each term of a basis. */
    public static RandomScalar of(ChaosBasis basis, double... coefficients) {
        Checks.vector(
                "coefficients", coefficients, Checks.present("basis", basis).size());
        return new RandomScalar(basis, Series.finished(coefficients.clone()));
    }

    /** Returns the basis. */
    public ChaosBasis basis() {
        return basis;
    }

    /** Returns one coefficient for each term; {@link ChaosBasis#degrees} says which that is. */
    public double[] coefficients() {
        return Arrays.copyOf(series, basis.size());
    }

    /** Returns the value at possible values of the inputs, in their own units. */
    public double at(double... inputs) {
        return RandomVector.of(this).at(inputs)[0];
    }

    /** Returns the sum. */
    public RandomScalar plus(RandomScalar other) {
        return sum(1, operand(other));
    }

    /** Returns the sum with a constant. */
    public RandomScalar plus(double constant) {
        return sum(1, Series.constant(Checks.finite("constant", constant)));
    }

    /** Returns the difference. */
    public RandomScalar minus(RandomScalar other) {
        return sum(-1, operand(other));
    }

    /** Returns this minus a constant. */
    public RandomScalar minus(double constant) {
        return sum(-1, Series.constant(Checks.finite("constant", constant)));
    }

    /** Returns a multiple. */
    public RandomScalar times(double factor) {
        return new RandomScalar(
                basis, Series.sum(Series.ZERO, Checks.finite("factor", factor), series), Math.abs(factor) * operands);
    }

    /**
     * Returns the Galerkin product: the exact product, projected on the basis. The sparser factor's terms times the
     * size of the basis may be 2.5e7.
     */
    public RandomScalar times(RandomScalar other) {
        double[] product = new double[basis.products().length(series, operand(other))];
        basis.products().addProduct(series, other.series, product);
        return new RandomScalar(basis, Series.finished(product));
    }

    /**
     * Returns the quotient, projected as {@link #map} does.
     *
     * @throws NumericalException if the divisor is 0 at a node or changes sign among them, so that the quotient has no
     *     variance
     */
    public RandomScalar dividedBy(RandomScalar other) {
        double sign = Math.signum(Series.at(operand(other), 0));
        return combine(other, (x, y) -> {
            if (!(sign * y > 0)) {
                throw new NumericalException("the divisor has the mean " + Text.number(other.mean()) + " and reaches "
                        + Text.number(y) + ", but must stay away from 0");
            }
            return x / y;
        });
    }

    /** Returns the exponential, by {@link #map}. */
    public RandomScalar exp() {
        return map(Math::exp);
    }

    /** Returns the natural logarithm, by {@link #map}. */
    public RandomScalar log() {
        return map(Math::log);
    }

    /** Returns the sine, by {@link #map}. */
    public RandomScalar sin() {
        return map(Math::sin);
    }

    /** Returns the cosine, by {@link #map}. */
    public RandomScalar cos() {
        return map(Math::cos);
    }

    /** Returns the square root, by {@link #map}. */
    public RandomScalar sqrt() {
        return map(Math::sqrt);
    }

    /**
     * Returns any function of this quantity, projected on the basis. The Gauss rule spans only the inputs that the
     * quantity depends on. It has twice the points that the degree needs, and at least six more, while that makes up to
     * 20,000 nodes; then fewer points; and beyond 200,000 nodes it is a sparse grid.
     *
     * @throws NumericalException if the function is not finite at a node, as the logarithm of a negative value is not
     */
    public RandomScalar map(DoubleUnaryOperator function) {
        Checks.present("function", function);
        return RandomVector.of(this).map(x -> function.applyAsDouble(x[0]));
    }

    /** Returns any function of this quantity and another, as {@link #map} does. */
    public RandomScalar combine(RandomScalar other, DoubleBinaryOperator function) {
        Checks.present("function", function);
        return new RandomVector(basis, new double[][] {series, operand(other)})
                .map(x -> function.applyAsDouble(x[0], x[1]));
    }

    /** Returns the mean, which is coefficient 0. */
    public double mean() {
        return Series.at(series, 0);
    }

    /** Returns the variance, which is the sum of the other coefficients' squares. */
    public double variance() {
        return Series.dot(series, series, 1);
    }

    /** Returns the standard deviation. */
    public double sd() {
        return Series.norm(series, 1);
    }

    /** Returns the covariance with another quantity. */
    public double covariance(RandomScalar other) {
        return Series.dot(series, operand(other), 1);
    }

    /** Returns the correlation with another quantity, or NaN if either's variance is rounding noise. */
    public double correlation(RandomScalar other) {
        operand(other);
        return varies() && other.varies()
                ? Math.max(-1, Math.min(1, Series.dot(standardised(), other.standardised(), 1)))
                : Double.NaN;
    }

    /**
     * Returns E[(x − mean)^order] for an order from 0 to 100, by a Gauss rule that is exact for it. The rule may have
     * 1e6 nodes, and 200 for one input.
     */
    public double centralMoment(int order) {
        Checks.between("order", order, 0, 100);
        if (order <= 2) {
            return order == 2 ? variance() : 1 - order;
        }
        return sd() == 0 ? 0 : standardMoment(order) * Math.pow(sd(), order);
    }

    /** Returns the third central moment over SD³, or NaN if the variance is rounding noise. */
    public double skewness() {
        return varies() ? standardMoment(3) : Double.NaN;
    }

    /**
     * Returns the fourth central moment over SD⁴, which is 3 for a normal; or NaN if the variance is rounding noise.
     */
    public double kurtosis() {
        return varies() ? standardMoment(4) : Double.NaN;
    }

    /** Returns the inputs' shares of the variance. */
    public SobolIndices sobolIndices() {
        return new SobolIndices(this);
    }

    /**
     * Returns the share of the variance in the basis's two outermost layers of terms: for a total degree p, those of
     * degree p − 1 and p. If it is not small, the degree may be too low. It is NaN if the variance is rounding noise.
     */
    public double edgeShare() {
        return varies() ? Math.pow(basis.terms.edgeNorm(series) / sd(), 2) : Double.NaN;
    }

    /** Returns the probabilities, density and quantiles. */
    public ScalarLaw law() {
        return new ScalarLaw(new PolynomialSlices(basis, Series.cleaned(series, magnitude())), mean(), sd());
    }

    /** Returns the values at the draws of {@link ChaosBasis#sample}, so one seed samples several quantities jointly. */
    public double[] sample(int count, long seed) {
        double[] values = new double[ChaosBasis.checkRoom(count, 1)];
        var evaluator = new Evaluator(basis, series);
        Random random = Seeds.random(seed);
        Arrays.setAll(values, s -> evaluator.at(basis.draw(random)).of(series));
        return Checks.noOverflow("a sample", values);
    }

    /** Whether the variance is more than rounding could have made. */
    boolean varies() {
        return sd() > roundingSd();
    }

    double roundingSd() {
        return Series.ROUNDING * Math.sqrt(basis.size()) * magnitude();
    }

    private double magnitude() {
        return Math.max(operands, Series.norm(series, 0));
    }

    private double[] standardised() {
        double sd = sd();
        double[] scaled = new double[series.length];
        Arrays.setAll(scaled, term -> term == 0 ? 0 : series[term] / sd);
        return scaled;
    }

    private double standardMoment(int order) {
        double[] scaled = Series.cleaned(standardised(), 1);
        return Series.at(
                Cubature.forPower(basis, scaled, order)
                        .project(basis, new double[][] {scaled}, x -> Math.pow(x[0], order)),
                0);
    }

    private RandomScalar sum(double sign, double[] other) {
        return new RandomScalar(
                basis, Series.sum(series, sign, other), Math.max(Series.norm(series, 0), Series.norm(other, 0)));
    }

    private double[] operand(RandomScalar other) {
        basis.checkSame("other", Checks.present("other", other).basis);
        return other.series;
    }

    @Override
    public String toString() {
        return Text.describe("RandomScalar", "mean", mean(), "sd", sd(), "terms", basis.size());
    }
}
