package dev.discern.chaos;

import java.io.Serializable;

/** z · p(k) = b(k+1) · p(k+1) + a(k) · p(k) + b(k) · p(k−1), for one family up to one degree. */
final class Recurrence implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] a;
    final double[] b;
    private final double[] inverse;

    Recurrence(PolynomialFamily family, int degree) {
        a = new double[degree + 1];
        b = new double[degree + 1];
        inverse = new double[degree + 1];
        for (int k = 0; k <= degree; k++) {
            a[k] = family.diagonal(k);
            b[k] = k == 0 ? 0 : family.offDiagonal(k);
            inverse[k] = k == 0 ? 0 : 1 / b[k];
        }
    }

    /** Writes p(0) to p(degree) at z. */
    void values(double z, double[] into) {
        double previous = 0;
        into[0] = 1;
        for (int k = 1; k < a.length; k++) {
            into[k] = ((z - a[k - 1]) * into[k - 1] - b[k - 1] * previous) * inverse[k];
            previous = into[k - 1];
        }
    }

    /** Returns Σ c(k) · p(k) at z. */
    double sum(double[] c, double z) {
        double previous = 0;
        double current = 1;
        double sum = c[0];
        for (int k = 1; k < c.length; k++) {
            double next = ((z - a[k - 1]) * current - b[k - 1] * previous) * inverse[k];
            previous = current;
            current = next;
            sum += c[k] * next;
        }
        return sum;
    }

    /** Returns p / p′ at z, for the highest degree. */
    double newtonStep(double z) {
        double previous = 0;
        double current = 1;
        double previousSlope = 0;
        double slope = 0;
        for (int k = 1; k < a.length; k++) {
            double next = ((z - a[k - 1]) * current - b[k - 1] * previous) * inverse[k];
            double nextSlope = (current + (z - a[k - 1]) * slope - b[k - 1] * previousSlope) * inverse[k];
            previous = current;
            current = next;
            previousSlope = slope;
            slope = nextSlope;
        }
        return current / slope;
    }

    /**
     * Returns the coefficients of p(i) · p(j), which are E[p(i) p(j) p(k)] for k up to i + j. The recurrence runs over
     * the lower degree, so that what is zero by degree or by symmetry comes out as exactly zero.
     */
    double[] product(int i, int j) {
        int size = i + j + 1;
        double[] previous = new double[size];
        double[] current = new double[size];
        current[Math.max(i, j)] = 1;
        for (int m = 0; m < Math.min(i, j); m++) {
            for (int k = 0; k < size; k++) {
                double below = k > 0 ? b[k] * current[k - 1] : 0;
                double above = k + 1 < size ? b[k + 1] * current[k + 1] : 0;
                previous[k] = (below + above + (a[k] - a[m]) * current[k] - b[m] * previous[k]) / b[m + 1];
            }
            double[] next = previous;
            previous = current;
            current = next;
        }
        return current;
    }
}
