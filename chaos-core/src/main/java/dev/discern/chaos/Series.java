package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import java.util.Arrays;

/**
 * The coefficients of an expansion, as an array that is never written once it is shared. Zeros at its end are left
 * off, so that 0, a constant and a linear term cost next to nothing.
 */
final class Series {
    static final double[] ZERO = {};

    /** A coefficient below this share of the norm is taken for rounding, where that decides something. */
    static final double ROUNDING = 1e-14;

    private Series() {}

    static double[] constant(double value) {
        return value == 0 ? ZERO : new double[] {value};
    }

    static double at(double[] series, int term) {
        return term < series.length ? series[term] : 0;
    }

    /** Takes over freshly computed coefficients. */
    static double[] finished(double[] series) {
        int length = series.length;
        while (length > 0 && series[length - 1] == 0) {
            length--;
        }
        return Checks.noOverflow("an expansion", length == series.length ? series : Arrays.copyOf(series, length));
    }

    /** a + factor · b. */
    static double[] sum(double[] a, double factor, double[] b) {
        if (b.length == 0) {
            return a;
        }
        double[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        Kernels.BEST.addScaled(factor, b, 0, sum, 0, b.length);
        return finished(sum);
    }

    /** The inner product from a term on: from 0 it is E[a · b], and from 1 the covariance. */
    static double dot(double[] a, double[] b, int from) {
        int length = Math.min(a.length, b.length) - from;
        return length <= 0 ? 0 : Kernels.BEST.dot(a, from, b, from, length);
    }

    /** The root of {@link #dot} with itself, even where the squares leave the range of a double. */
    static double norm(double[] series, int from) {
        double squares = dot(series, series, from);
        if (squares > 1e-280 && squares < 1e280) {
            return Math.sqrt(squares);
        }
        double norm = 0;
        for (int term = from; term < series.length; term++) {
            norm = Math.hypot(norm, series[term]);
        }
        return norm;
    }

    /** A copy without the varying terms that are rounding beside a magnitude. */
    static double[] cleaned(double[] series, double magnitude) {
        double[] clean = series.clone();
        for (int term = 1; term < clean.length; term++) {
            clean[term] = Math.abs(clean[term]) > ROUNDING * magnitude ? clean[term] : 0;
        }
        return finished(clean);
    }

    static int nonZeros(double[] series) {
        int count = 0;
        for (double coefficient : series) {
            count += coefficient != 0 ? 1 : 0;
        }
        return count;
    }
}
