package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * Polynomials that are orthonormal under the distribution of a standardised variable z: E[p(j) · p(k)] is 1 for j = k
 * and 0 otherwise. Each has a positive leading coefficient, and is computed by the three-term recurrence. Immutable.
 */
public final class PolynomialFamily implements Serializable {
    static final int MAX_POINTS = 200;
    static final int MAX_DEGREE = MAX_POINTS - 1;

    private static final long serialVersionUID = 1L;
    private static final double MAX_EXPONENT = 1e6;
    private static final double ROOT_TWO = Math.sqrt(2);

    private enum Kind {
        HERMITE,
        LAGUERRE,
        JACOBI
    }

    private final Kind kind;
    private final double alpha;
    private final double beta;

    private PolynomialFamily(Kind kind, double alpha, double beta) {
        this.kind = kind;
        this.alpha = alpha + 0.0;
        this.beta = beta + 0.0;
    }

    /** Returns the family of the standard normal distribution. */
    public static PolynomialFamily hermite() {
        return new PolynomialFamily(Kind.HERMITE, 0, 0);
    }

    /** Returns the family of the uniform distribution on [−1, 1]. */
    public static PolynomialFamily legendre() {
        return jacobi(0, 0);
    }

    /** Returns the family of the density proportional to z^α · exp(−z) on z &gt; 0, for α in (−1, 1e6]. */
    public static PolynomialFamily laguerre(double alpha) {
        return new PolynomialFamily(Kind.LAGUERRE, exponent("alpha", alpha), 0);
    }

    /** Returns the family of the density proportional to (1 − z)^α · (1 + z)^β on [−1, 1], for α, β in (−1, 1e6]. */
    public static PolynomialFamily jacobi(double alpha, double beta) {
        return new PolynomialFamily(Kind.JACOBI, exponent("alpha", alpha), exponent("beta", beta));
    }

    /** Returns the polynomials of degree 0 to {@code degree} (at most 200) at z. */
    public double[] values(int degree, double z) {
        double[] values = new double[Checks.between("degree", degree, 0, MAX_POINTS) + 1];
        new Recurrence(this, degree).values(Checks.finite("z", z), values);
        return Checks.noOverflow("a polynomial", values);
    }

    /** Returns the Gauss rule with 1 to 200 points, which is exact up to degree 2 · points − 1. */
    public GaussRule gaussRule(int points) {
        return new GaussRule(this, Checks.between("points", points, 1, MAX_POINTS));
    }

    /** The recurrence's a(k); a(0) is the mean of z. */
    double diagonal(int k) {
        double sum = alpha + beta;
        return switch (kind) {
            case HERMITE -> 0;
            case LAGUERRE -> 2.0 * k + alpha + 1;
            case JACOBI -> (beta - alpha) / (2.0 * k + sum + 2) * (k == 0 ? 1 : sum / (2.0 * k + sum));
        };
    }

    /** The recurrence's b(k), from k = 1; b(1) is the SD of z. */
    double offDiagonal(int k) {
        double twice = 2.0 * k + alpha + beta;
        return switch (kind) {
            case HERMITE -> Math.sqrt(k);
            case LAGUERRE -> Math.sqrt(k * (k + alpha));
            case JACOBI ->
                2
                        / twice
                        * Math.sqrt(k
                                * (k + alpha)
                                * (k + beta)
                                / (twice + 1)
                                * (k == 1 ? 1 : (k + alpha + beta) / (twice - 1)));
        };
    }

    /** The family whose members are multiples of this one's derivatives. */
    PolynomialFamily derivatives() {
        return kind == Kind.HERMITE ? this : new PolynomialFamily(kind, alpha + 1, kind == Kind.JACOBI ? beta + 1 : 0);
    }

    boolean isSymmetric() {
        return kind != Kind.LAGUERRE && alpha == beta;
    }

    boolean isNormal() {
        return kind == Kind.HERMITE;
    }

    /** Where the support begins, or where the mass before it underflows. */
    double lowest() {
        return switch (kind) {
            case HERMITE -> -39;
            case LAGUERRE -> 0;
            case JACOBI -> -1;
        };
    }

    double highest() {
        return kind == Kind.LAGUERRE ? alpha + 40 * Math.sqrt(alpha + 1) + 800 : -lowest();
    }

    /** Whether z is possible, with room for a bound that was rounded in a table. */
    boolean allows(double z) {
        return z >= lowest() - 2e-4 && z <= highest() + 2e-4;
    }

    /** P(Z ≤ z), or with {@code upper} P(Z &gt; z); each keeps its relative accuracy in its own tail. */
    double tail(double z, boolean upper) {
        if (z <= lowest() || z >= highest()) {
            return (z <= lowest()) == upper ? 1 : 0;
        }
        double y = upper ? -z : z;
        return switch (kind) {
            case HERMITE -> Erf.erfc(-y / ROOT_TWO) / 2;
            case LAGUERRE -> upper ? Gamma.regularizedGammaQ(alpha + 1, z) : Gamma.regularizedGammaP(alpha + 1, z);
            case JACOBI ->
                isUniform()
                        ? (1 + y) / 2
                        : Beta.regularizedBeta((1 + y) / 2, (upper ? alpha : beta) + 1, (upper ? beta : alpha) + 1);
        };
    }

    /** P(from &lt; Z ≤ to). */
    double mass(double from, double to) {
        if (from >= to) {
            return 0;
        }
        return from > diagonal(0) ? tail(from, true) - tail(to, true) : tail(to, false) - tail(from, false);
    }

    double density(double z) {
        return switch (kind) {
            case HERMITE -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            case LAGUERRE -> Math.exp(logPower(z, alpha) - z - Gamma.logGamma(alpha + 1));
            case JACOBI ->
                Math.exp(logPower((1 - z) / 2, alpha) + logPower((1 + z) / 2, beta) - Beta.logBeta(alpha + 1, beta + 1))
                        / 2;
        };
    }

    /** The inverse of {@link #tail}, for a probability in (0, 1). */
    double inverseTail(double probability, boolean upper) {
        if (probability > 0.5) {
            return inverseTail(1 - probability, !upper);
        }
        if (isUniform() || (isNormal() && probability > 1e-3)) {
            double z = isUniform() ? 2 * probability - 1 : ROOT_TWO * Erf.erfInv(2 * probability - 1);
            return upper ? -z : z;
        }
        double least = Math.max(probability, 1e-300);
        return Roots.between(z -> tail(z, upper) / least - 1, lowest(), highest(), lowest() == 0 ? 1e-300 : 1e-17);
    }

    /** The value of another family's variable that has the same rank as z has here. */
    double carry(double z, PolynomialFamily other) {
        boolean upper = z > diagonal(0);
        return equals(other) ? z : other.inverseTail(Math.max(tail(z, upper), isNormal() ? 0 : 0x1p-54), upper);
    }

    double draw(RandomGenerator random) {
        return isNormal() ? random.nextGaussian() : inverseTail(Math.max(random.nextDouble(), 0x1p-54), false);
    }

    private boolean isUniform() {
        return kind == Kind.JACOBI && alpha == 0 && beta == 0;
    }

    private static double logPower(double base, double exponent) {
        return exponent == 0 ? 0 : exponent * Math.log(base);
    }

    private static double exponent(String name, double value) {
        if (!(value > -1 && value <= MAX_EXPONENT)) {
            throw Checks.bad(name, value, "above -1 and at most 1e6");
        }
        return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PolynomialFamily that && kind == that.kind && alpha == that.alpha && beta == that.beta;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind.name(), alpha, beta);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case HERMITE -> "Hermite";
            case LAGUERRE -> "Laguerre(" + Text.number(alpha) + ")";
            case JACOBI -> isUniform() ? "Legendre" : "Jacobi(" + Text.number(alpha) + ", " + Text.number(beta) + ")";
        };
    }
}
