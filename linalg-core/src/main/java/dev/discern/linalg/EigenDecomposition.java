package dev.discern.linalg;

import dev.discern.linalg.internal.Text;

/** A = V · diag(values) · Vᵀ for a symmetric matrix. */
public final class EigenDecomposition {
    private final double[] values;
    private final Matrix vectors;

    EigenDecomposition(double[] values, Matrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** Returns the eigenvalues, largest first. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the orthonormal eigenvectors as columns. In each, the first entry of largest magnitude is positive. */
    public Matrix vectors() {
        return vectors;
    }

    @Override
    public String toString() {
        return "EigenDecomposition[values=" + Text.vector(values) + "]";
    }
}
