package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.Kernels;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Detrended fluctuation analysis (Peng et al., "Mosaic organization of DNA nucleotides", 1994). Immutable and
 * thread-safe.
 *
 * <p>The running sum of the centred series is cut, from its start, into boxes of s samples; a last incomplete one is
 * left out. F(s) is the root mean square of what a polynomial fitted in each box leaves. The exponent is the slope of
 * ln F against ln s: H for {@link FractionalNoise}, and H + 1 for its motion. Each scale costs O(N × order).
 */
public final class DetrendedFluctuation implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MAX_ORDER = 5;
    private static final int LEAST_FOR_DEFAULTS = 64;

    /** A fluctuation this small beside the running sum is rounding. */
    private static final double ROUNDING = 1e-13;

    private final int order;

    /** Empty for the default. */
    private final int[] scales;

    private DetrendedFluctuation(int order, int[] scales) {
        this.order = order;
        this.scales = scales;
    }

    /**
     * Returns the analysis with straight lines, and four scales an octave from 10 to N / 10, or up to 20 at least. It
     * needs 64 samples.
     */
    public static DetrendedFluctuation withDefaults() {
        return new DetrendedFluctuation(1, new int[0]);
    }

    /** Sets the degree of the polynomials, from 1 to 5. Trends of a lower degree in the series have no effect. */
    public DetrendedFluctuation withOrder(int order) {
        return new DetrendedFluctuation(Checks.between("order", order, 1, MAX_ORDER), scales);
    }

    /** Sets two or more box lengths, in ascending order, each from order + 2 to N. */
    public DetrendedFluctuation withScales(int... scales) {
        int[] copy = Checks.present("scales", scales).clone();
        Checks.atLeast("the number of scales", copy.length, 2);
        for (int i = 0; i < copy.length; i++) {
            Checks.atLeast("scales[" + i + "]", copy[i], i == 0 ? 3 : copy[i - 1] + 1L);
        }
        return new DetrendedFluctuation(order, copy);
    }

    /** Analyses finite samples. */
    public Result compute(double[] series) {
        int least = scales.length == 0 ? LEAST_FOR_DEFAULTS : scales[scales.length - 1];
        int n = Checks.atLeast("the length of series", Checks.finite("series", series).length, least);
        int[] used = scales.length > 0
                ? scales
                : DoubleStream.iterate(10, s -> Math.round(s) <= Math.max(20, n / 10), s -> s * Math.pow(2, 0.25))
                        .mapToInt(s -> (int) Math.round(s))
                        .toArray();
        Checks.atLeast("scales[0]", used[0], order + 2);
        Moments moments = Moments.of(series);
        double[] profile = moments.standardized(series);
        for (int i = 1; i < n; i++) {
            profile[i] += profile[i - 1];
        }
        double rounding = ROUNDING * Dense.binaryScale(profile);
        double[] fluctuations = new double[used.length];
        var line = new SimpleRegression();
        for (int i = 0; i < used.length; i++) {
            double fluctuation = fluctuation(profile, used[i]);
            fluctuations[i] = moments.sds(fluctuation, 0);
            line.addData(Math.log(used[i]), fluctuation > rounding ? Math.log(fluctuation) : Double.NaN);
        }
        return new Result(line.getSlope(), used, fluctuations);
    }

    private double fluctuation(double[] profile, int scale) {
        double[][] basis = orthonormalPolynomials(scale);
        double[] box = new double[scale];
        int boxes = profile.length / scale;
        double squares = 0;
        for (int b = 0; b < boxes; b++) {
            for (int i = 0; i < scale; i++) {
                box[i] = profile[b * scale + i] - profile[b * scale];
            }
            squares += removeParts(box, basis, basis.length);
        }
        return Math.sqrt(squares / boxes / scale);
    }

    private double[][] orthonormalPolynomials(int length) {
        double[][] basis = new double[order + 1][length];
        for (int degree = 0; degree <= order; degree++) {
            for (int i = 0; i < length; i++) {
                basis[degree][i] = degree == 0 ? 1 : basis[degree - 1][i] * (i - (length - 1) / 2.0);
            }
            double norm = Math.sqrt(removeParts(basis[degree], basis, degree));
            for (int i = 0; i < length; i++) {
                basis[degree][i] /= norm;
            }
        }
        return basis;
    }

    /** Takes out the parts along the first {@code count} vectors, and returns the sum of the squares that are left. */
    private static double removeParts(double[] values, double[][] basis, int count) {
        for (int k = 0; k < count; k++) {
            double part = Kernels.PORTABLE.dot(values, 0, basis[k], 0, values.length);
            Kernels.PORTABLE.addScaled(-part, basis[k], 0, values, 0, values.length);
        }
        return Kernels.PORTABLE.dot(values, 0, values, 0, values.length);
    }

    @Override
    public String toString() {
        return Text.describe(
                "DetrendedFluctuation", "order", order, "scales", scales.length == 0 ? "default" : scales.length);
    }

    /** The exponent, with the curve that it comes from. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double exponent;
        private final int[] scales;
        private final double[] fluctuations;

        private Result(double exponent, int[] scales, double[] fluctuations) {
            this.exponent = exponent;
            this.scales = scales;
            this.fluctuations = fluctuations;
        }

        /** Returns the slope α, or NaN if the polynomials leave nothing, as of a constant series. */
        public double exponent() {
            return exponent;
        }

        /** Returns the box lengths. */
        public int[] scales() {
            return scales.clone();
        }

        /** Returns F at each scale, in the units of the series. */
        public double[] fluctuations() {
            return fluctuations.clone();
        }

        @Override
        public String toString() {
            return Text.describe("DetrendedFluctuation", "exponent", exponent, "scales", scales.length);
        }
    }
}
