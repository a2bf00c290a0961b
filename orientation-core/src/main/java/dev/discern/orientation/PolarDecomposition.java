package dev.discern.orientation;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.SingularValueDecomposition;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * M = PQ = QS for a square matrix M, with Q orthogonal, and P and S symmetric positive semidefinite. Immutable.
 *
 * <p>Q is the orthogonal matrix nearest to M (Roberts and Repperger, "On the absolute orientation problem in computer
 * vision", Eq. 17). It is a reflection when det M &lt; 0; {@link Rotation#nearest} gives the nearest rotation instead.
 */
public final class PolarDecomposition implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Matrix orthogonal;
    private final Matrix leftStretch;
    private final Matrix rightStretch;
    private final boolean unique;

    private PolarDecomposition(SingularValueDecomposition svd) {
        double[] values = svd.values();
        orthogonal = svd.u().times(svd.v().transpose());
        leftStretch = stretch(svd.u(), values);
        rightStretch = stretch(svd.v(), values);
        unique = values[values.length - 1] > BestRotation.ROUNDING * values[0];
    }

    /** Decomposes a square matrix, singular or not, at a cost of O(d³). */
    public static PolarDecomposition of(Matrix matrix) {
        return new PolarDecomposition(Checks.square("matrix", matrix).svd());
    }

    /** Returns Q. */
    public Matrix orthogonal() {
        return orthogonal;
    }

    /** Returns P, the square root of MMᵀ. */
    public Matrix leftStretch() {
        return leftStretch;
    }

    /** Returns S, the square root of MᵀM. */
    public Matrix rightStretch() {
        return rightStretch;
    }

    /** Returns whether Q has determinant −1. */
    public boolean isReflection() {
        return orthogonal.determinant() < 0;
    }

    /** Returns whether Q is unique: M is not singular, even to rounding. P and S always are unique. */
    public boolean isUnique() {
        return unique;
    }

    @Override
    public String toString() {
        return Text.describe(
                "PolarDecomposition", "size", orthogonal.rows(), "reflection", isReflection(), "unique", unique);
    }

    private static Matrix stretch(Matrix vectors, double[] values) {
        Matrix product = vectors.times(Matrix.diagonal(values)).times(vectors.transpose());
        return Matrix.generate(values.length, values.length, (i, j) -> product.get(Math.min(i, j), Math.max(i, j)));
    }
}
