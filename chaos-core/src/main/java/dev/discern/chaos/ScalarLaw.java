package dev.discern.chaos;

import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of one random number: its probabilities, density and quantiles. Immutable and thread-safe.
 *
 * <p>An expansion in one input is treated exactly, far tails included: the probability of an interval is the mass of
 * its pre-image under the polynomial. With more inputs, the one that matters most is still treated so, and the result
 * is averaged over randomised Sobol points in the others. For a tracker's error, it is the Gaussian white noise that is
 * treated exactly. The first question prepares the points, and later ones reuse them. A tail that is reached only
 * through the sampled inputs cannot be resolved much below 1 / samples.
 */
public final class ScalarLaw implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Slice.Source source;
    private final double mean;
    private final double sd;
    private final int samples;
    private final long seed;
    private transient volatile @Nullable List<Slice> prepared;

    ScalarLaw(Slice.Source source, double mean, double sd) {
        this(source, mean, sd, 8192, 0);
    }

    private ScalarLaw(Slice.Source source, double mean, double sd, int samples, long seed) {
        this.source = source;
        this.mean = mean;
        this.sd = sd;
        this.samples = samples;
        this.seed = seed;
    }

    /**
     * Sets the number of points, from 16 to 2²⁰, rounded up to a multiple of 16. The default is 8,192; powers of two
     * work best.
     */
    public ScalarLaw withSamples(int samples) {
        return new ScalarLaw(
                source, mean, sd, Checks.between("samples", samples, SobolPoints.REPLICATES, 1 << 20), seed);
    }

    /** Sets the seed that scrambles the points; the default is 0. */
    public ScalarLaw withSeed(long seed) {
        return new ScalarLaw(source, mean, sd, samples, seed);
    }

    /** Returns P(x ≤ bound), the cumulative distribution function. */
    public EventProbability below(double bound) {
        return between(-INFINITY, number("bound", bound));
    }

    /** Returns P(x &gt; bound). */
    public EventProbability above(double bound) {
        return between(number("bound", bound), INFINITY);
    }

    /** Returns P(lower &lt; x ≤ upper). Either bound may be infinite. */
    public EventProbability between(double lower, double upper) {
        checkOrder(lower, upper);
        List<Slice> slices = slices();
        return SobolPoints.estimate(slices.size(), s -> slices.get(s).mass(lower, upper));
    }

    /** Returns P(x &lt; lower or x &gt; upper). */
    public EventProbability outside(double lower, double upper) {
        checkOrder(lower, upper);
        List<Slice> slices = slices();
        return SobolPoints.estimate(
                slices.size(),
                s -> slices.get(s).mass(-INFINITY, Math.nextDown(lower))
                        + slices.get(s).mass(upper, INFINITY));
    }

    /**
     * Returns the density, without any smoothing. A polynomial's density is infinite at its turning values, so where it
     * has such values, a sampled estimate is noisy.
     */
    public double density(double value) {
        Checks.finite("value", value);
        return slices().stream()
                .mapToDouble(slice -> slice.density(value))
                .average()
                .orElseThrow();
    }

    /** Returns the value that has this probability, strictly between 0 and 1, below it. */
    public double quantile(double probability) {
        Checks.openProbability("probability", probability);
        if (mean + sd == mean) {
            return mean;
        }
        // Rises with the distance from the mean in SDs, and works in the nearer tail.
        DoubleUnaryOperator excess = t -> probability <= 0.5
                ? below(mean + sd * t).value() / probability - 1
                : 1 - above(mean + sd * t).value() / (1 - probability);
        double direction = excess.applyAsDouble(0) < 0 ? 1 : -1;
        double near = 0;
        for (double far = direction; Double.isFinite(mean + sd * far); far *= 4) {
            if (direction * excess.applyAsDouble(far) >= 0) {
                double accuracy = slices().size() == 1 ? 1e-15 : 1e-8;
                return mean
                        + sd * Roots.between(excess::applyAsDouble, Math.min(near, far), Math.max(near, far), accuracy);
            }
            near = far;
        }
        throw new NumericalException("the quantile overflows the range of a double");
    }

    private List<Slice> slices() {
        List<Slice> slices = prepared;
        if (slices == null) {
            slices = source.slices(samples, seed);
            prepared = slices;
        }
        return slices;
    }

    private static void checkOrder(double lower, double upper) {
        if (number("upper", upper) < number("lower", lower)) {
            throw Checks.bad("upper", upper, "at least lower, " + lower);
        }
    }

    private static double number(String name, double value) {
        if (Double.isNaN(value)) {
            throw Checks.bad(name, value, "a number");
        }
        return value;
    }

    @Override
    public String toString() {
        return Text.describe("ScalarLaw", "mean", mean, "sd", sd);
    }
}
