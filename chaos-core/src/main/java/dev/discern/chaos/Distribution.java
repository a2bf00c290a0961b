package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of one continuous input, written as an increasing function of the standardised variable of a {@link
 * PolynomialFamily}. Immutable.
 */
public final class Distribution implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double LEAST_TAIL = 0x1p-53;

    /** An inverse cumulative distribution function. It must be thread-safe. */
    @FunctionalInterface
    public interface Quantile extends Serializable {
        /** Returns the value that has this probability, strictly between 0 and 1, below it. */
        double at(double probability);
    }

    private final String name;
    // The value is location + scale · (the variable of the natural family), or its exponential, or the quantile.
    private final PolynomialFamily natural;
    private final double location;
    private final double scale;
    private final boolean exponentiated;
    private final @Nullable Quantile inverse;
    private final PolynomialFamily family;

    private Distribution(
            String name,
            PolynomialFamily natural,
            double location,
            double scale,
            boolean exponentiated,
            @Nullable Quantile inverse,
            PolynomialFamily family) {
        this.name = name;
        this.natural = natural;
        this.location = location;
        this.scale = scale;
        this.exponentiated = exponentiated;
        this.inverse = inverse;
        this.family = family;
    }

    /** Returns a normal distribution, on Hermite polynomials. */
    public static Distribution normal(double mean, double sd) {
        return affine(
                name("normal", mean, sd),
                PolynomialFamily.hermite(),
                Checks.finite("mean", mean),
                Checks.positive("sd", sd));
    }

    /** Returns a uniform distribution, on Legendre polynomials. */
    public static Distribution uniform(double lower, double upper) {
        return bounded(name("uniform", lower, upper), PolynomialFamily.legendre(), lower, upper);
    }

    /** Returns the gamma distribution with mean shape · scale, on Laguerre polynomials. The shape is 1e-6 to 1e6. */
    public static Distribution gamma(double shape, double scale) {
        return affine(
                name("gamma", shape, scale),
                PolynomialFamily.laguerre(exponent("shape", shape)),
                0,
                Checks.positive("scale", scale));
    }

    /** Returns the exponential distribution with a mean, on Laguerre polynomials. */
    public static Distribution exponential(double mean) {
        return affine(name("exponential", mean), PolynomialFamily.laguerre(0), 0, Checks.positive("mean", mean));
    }

    /**
     * Returns the density proportional to (x − lower)^(alpha − 1) · (upper − x)^(beta − 1), on Jacobi polynomials. The
     * shapes are 1e-6 to 1e6.
     */
    public static Distribution beta(double alpha, double beta, double lower, double upper) {
        double atUpper = exponent("beta", beta);
        double atLower = exponent("alpha", alpha);
        return bounded(
                name("beta", alpha, beta, lower, upper), PolynomialFamily.jacobi(atUpper, atLower), lower, upper);
    }

    /** Returns the distribution whose logarithm is normal, on Hermite polynomials in that logarithm. */
    public static Distribution logNormal(double logMean, double logSd) {
        var hermite = PolynomialFamily.hermite();
        return new Distribution(
                name("logNormal", logMean, logSd),
                hermite,
                Checks.finite("logMean", logMean),
                Checks.positive("logSd", logSd),
                true,
                null,
                hermite);
    }

    /**
     * Returns any continuous distribution of finite variance, as x = quantile(Φ(z)) on Hermite polynomials. The
     * function is never asked for a tail below 2⁻⁵³. For a bounded one, Legendre polynomials often converge sooner:
     * see {@link #withFamily}.
     *
     * @throws IllegalArgumentException if the function does not increase through the deciles
     */
    public static Distribution ofQuantile(Quantile quantile) {
        Checks.present("quantile", quantile);
        double previous = Double.NEGATIVE_INFINITY;
        for (int k = 1; k < 10; k++) {
            double value = quantile.at(k / 10.0);
            if (!(Double.isFinite(value) && value > previous)) {
                throw Checks.bad("the quantile at " + k / 10.0, value, "finite and increasing");
            }
            previous = value;
        }
        return new Distribution(
                "ofQuantile", PolynomialFamily.legendre(), 0, 1, false, quantile, PolynomialFamily.hermite());
    }

    /** Returns the same distribution on another family, whose variable z gives x = quantile(CDF of z). */
    public Distribution withFamily(PolynomialFamily family) {
        return new Distribution(
                name, natural, location, scale, exponentiated, inverse, Checks.present("family", family));
    }

    /** Returns the family that expands this input. */
    public PolynomialFamily family() {
        return family;
    }

    /** Returns the value that has this probability, strictly between 0 and 1, below it. */
    public double quantile(double probability) {
        Checks.openProbability("probability", probability);
        return inverse != null ? inverse.at(probability) : shaped(natural.inverseTail(probability, false));
    }

    /** Returns the mean. For {@link #ofQuantile} it comes from a Gauss rule of 100 points. */
    public double mean() {
        if (inverse != null) {
            return family.gaussRule(100).mean(this::value);
        }
        return exponentiated ? Math.exp(location + scale * scale / 2) : shaped(natural.diagonal(0));
    }

    /** Returns the standard deviation. For {@link #ofQuantile} it comes from a Gauss rule of 100 points. */
    public double sd() {
        double mean = mean();
        if (inverse != null) {
            return Math.sqrt(family.gaussRule(100).mean(z -> Math.pow(value(z) - mean, 2)));
        }
        return exponentiated ? mean * Math.sqrt(Math.expm1(scale * scale)) : scale * natural.offDiagonal(1);
    }

    /**
     * Returns whether an input can take this value. A value may pass a bound by 1e-4 of the range, as rounding in a
     * table makes it do. One so far out in a tail that its probability underflows is not allowed.
     */
    public boolean allows(double value) {
        return !Double.isNaN(standardised(value));
    }

    /** Whether the input is a polynomial of degree 1 in its family's variable. */
    boolean isAffine() {
        return inverse == null && !exponentiated && family.equals(natural);
    }

    boolean isNormal() {
        return inverse == null && !exponentiated && natural.isNormal();
    }

    /** The input at a value of its family's variable. */
    double value(double z) {
        if (inverse == null) {
            return shaped(family.carry(z, natural));
        }
        double probability = Math.max(LEAST_TAIL, Math.min(1 - LEAST_TAIL, family.tail(z, false)));
        double value = inverse.at(probability);
        return Double.isFinite(value) ? value : Checks.finite("the quantile at " + probability, value);
    }

    /** The inverse of {@link #value}, or NaN for a value that is not allowed. */
    double standardised(double x) {
        if (inverse == null) {
            double z = ((exponentiated ? Math.log(x) : x) - location) / scale;
            return natural.allows(z) ? natural.carry(z, family) : Double.NaN;
        }
        double lower = family.inverseTail(LEAST_TAIL, false);
        double upper = family.inverseTail(LEAST_TAIL, true);
        double least = value(lower);
        double most = value(upper);
        if (x > least && x < most) {
            return Roots.between(z -> (value(z) - x) / (most - least), lower, upper, 1e-15);
        }
        double slack = 1e-4 * (inverse.at(0.99) - inverse.at(0.01));
        return x >= least - slack && x <= most + slack ? (x <= least ? lower : upper) : Double.NaN;
    }

    private double shaped(double z) {
        return exponentiated ? Math.exp(location + scale * z) : location + scale * z;
    }

    private static Distribution affine(String name, PolynomialFamily family, double location, double scale) {
        return new Distribution(name, family, location, scale, false, null, family);
    }

    private static Distribution bounded(String name, PolynomialFamily family, double lower, double upper) {
        if (!(Checks.finite("upper", upper) / 2 > Checks.finite("lower", lower) / 2)) {
            throw Checks.bad("upper", upper, "above lower, " + lower);
        }
        return affine(name, family, lower / 2 + upper / 2, upper / 2 - lower / 2);
    }

    private static double exponent(String name, double shape) {
        if (!(shape >= 1e-6 && shape <= 1e6)) {
            throw Checks.bad(name, shape, "from 1e-6 to 1e6");
        }
        return shape - 1;
    }

    private static String name(String kind, double... parameters) {
        return Arrays.stream(parameters).mapToObj(Text::number).collect(Collectors.joining(", ", kind + "(", ")"));
    }

    @Override
    public String toString() {
        return inverse == null && family.equals(natural) ? name : name + " on " + family;
    }
}
