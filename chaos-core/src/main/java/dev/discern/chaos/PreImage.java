package dev.discern.chaos;

import java.util.Arrays;

/**
 * The distribution of a polynomial in one standardised variable. The support is cut at the turning points, and on each
 * monotone piece an interval's pre-image is an interval, whose mass is known.
 *
 * <p>The turning points are the derivative's roots, which the next derivative's roots separate, and so on. The
 * derivative of a classical family is another classical family, term by term, so no step leaves orthonormal form, and
 * high degrees stay accurate. Degree p costs up to p² / 2 bracketed roots.
 */
final class PreImage implements Slice {
    private static final double ACCURACY = 1e-16;

    private final Derivatives derivatives;
    private final double offset;
    private final double scale;
    // The polynomial is offset + scale · Σ series(k) · p(k).
    private final double[] series;
    private final double[] slope;
    private final double[] cuts;
    private final double[] heights;

    /** The coefficients after the first must not all be 0. */
    PreImage(Derivatives derivatives, double[] coefficients) {
        this.derivatives = derivatives;
        offset = coefficients[0];
        scale = Series.norm(coefficients, 1);
        series = new double[coefficients.length];
        Arrays.setAll(series, k -> k == 0 ? 0 : coefficients[k] / scale);
        slope = derivatives.of(series, 0);
        cuts = cutAtRoots(slope, 1);
        heights = new double[cuts.length];
        Arrays.setAll(heights, k -> derivatives.recurrences[0].sum(series, cuts[k]));
    }

    @Override
    public double mass(double from, double to) {
        double mass = 0;
        for (int piece = 0; piece + 1 < cuts.length; piece++) {
            double a = inverse(piece, (from - offset) / scale);
            double b = inverse(piece, (to - offset) / scale);
            mass += derivatives.family.mass(Math.min(a, b), Math.max(a, b));
        }
        return mass;
    }

    @Override
    public double density(double x) {
        double height = (x - offset) / scale;
        double density = 0;
        for (int piece = 0; piece + 1 < cuts.length; piece++) {
            if (height >= Math.min(heights[piece], heights[piece + 1])
                    && height <= Math.max(heights[piece], heights[piece + 1])) {
                double z = inverse(piece, height);
                double weight = derivatives.family.density(z);
                density += weight == 0 ? 0 : weight / Math.abs(derivatives.recurrences[1].sum(slope, z)) / scale;
            }
        }
        return density;
    }

    /** Where a piece has a height, or else its nearer end. */
    private double inverse(int piece, double height) {
        int low = heights[piece] <= heights[piece + 1] ? piece : piece + 1;
        int high = 2 * piece + 1 - low;
        if (height <= heights[low] || height >= heights[high]) {
            return cuts[height <= heights[low] ? low : high];
        }
        return Roots.between(
                z -> derivatives.recurrences[0].sum(series, z) - height, cuts[piece], cuts[piece + 1], ACCURACY);
    }

    /** The ends of the support, and between them each point where a derivative of this order changes sign. */
    private double[] cutAtRoots(double[] derivative, int order) {
        double norm = Series.norm(derivative, 0);
        if (derivative.length == 1 || norm == 0) {
            return new double[] {derivatives.family.lowest(), derivatives.family.highest()};
        }
        double[] unit = new double[derivative.length];
        Arrays.setAll(unit, k -> derivative[k] / norm);
        double[] monotone = cutAtRoots(derivatives.of(unit, order), order + 1);
        Recurrence recurrence = derivatives.recurrences[order];
        double[] found = new double[monotone.length + 1];
        found[0] = monotone[0];
        int count = 1;
        double before = recurrence.sum(unit, monotone[0]);
        for (int k = 1; k < monotone.length; k++) {
            double after = recurrence.sum(unit, monotone[k]);
            if ((before < 0) != (after < 0) && monotone[k - 1] < monotone[k]) {
                found[count++] = Roots.between(z -> recurrence.sum(unit, z), monotone[k - 1], monotone[k], ACCURACY);
            }
            before = after;
        }
        found[count] = monotone[monotone.length - 1];
        return Arrays.copyOf(found, count + 1);
    }

    /** A family, and the families of its derivatives, for polynomials of one degree of at least 1. */
    static final class Derivatives {
        private final PolynomialFamily family;
        private final Recurrence[] recurrences;
        private final double[][] factors;

        Derivatives(PolynomialFamily family, int degree) {
            this.family = family;
            recurrences = new Recurrence[degree + 1];
            PolynomialFamily next = family;
            for (int order = 0; order <= degree; order++) {
                recurrences[order] = new Recurrence(next, degree - order);
                next = next.derivatives();
            }
            factors = new double[degree][];
            for (int order = 0; order < degree; order++) {
                // p(k+1)′ = factor · q(k), where the factor follows from the leading coefficients, 1 / Π b.
                factors[order] = new double[degree - order];
                double ratio = 1;
                for (int k = 0; k < degree - order; k++) {
                    ratio *= (k == 0 ? 1 : recurrences[order + 1].b[k]) / recurrences[order].b[k + 1];
                    factors[order][k] = (k + 1) * ratio;
                }
            }
        }

        private double[] of(double[] series, int order) {
            double[] derivative = new double[series.length - 1];
            Arrays.setAll(derivative, k -> factors[order][k] * series[k + 1]);
            return derivative;
        }
    }
}
