package dev.discern.orientation;

import dev.discern.linalg.internal.MatrixAccess;
import org.jspecify.annotations.Nullable;

/**
 * The rotation nearest to a 3 × 3 matrix, in about five steps of 50 operations and without an SVD.
 *
 * <p>Write X = U diag(a, b, c) Vᵀ with rotations U and V, so that only the smallest value c may be negative. The
 * cofactor matrix is U diag(bc, ac, ab) Vᵀ. With X scaled to a² + b² + c² = 3, adding it multiplies b + c by 1 + a and
 * b − c by 1 − a, and likewise for the other pairs. The sums stay positive, so the nearest rotation UVᵀ is kept, and
 * the differences vanish quadratically. Unlike Newton's polar iteration this divides by no determinant, so it serves
 * for coplanar and mirrored points too.
 */
final class CofactorIteration {
    private static final int MOST_STEPS = 20;
    private static final double SETTLED = 1e-17;
    private static final double LEAST_GAP = 1e-4;

    private CofactorIteration() {}

    /** Returns what {@link BestRotation#polar} would, or null for a case that is close to a tie and needs the SVD. */
    static @Nullable BestRotation solve(double[] h, double doubt, boolean reflect) {
        double squares = squares(h);
        double[] x = h.clone();
        double[] cofactors = new double[9];
        double determinant = cofactors(x, cofactors);
        // |c| lies between |det| / |cofactors| and √3 times that.
        boolean flat = Math.abs(determinant) <= doubt * Math.sqrt(squares(cofactors) / 3);
        boolean solid = Math.abs(determinant) > doubt * squares;
        if (squares <= doubt * doubt || (reflect ? !solid || determinant < 0 : determinant < 0 && !flat && !solid)) {
            return null;
        }
        if (!settle(x) || gap(x, h, squares) <= Math.max(doubt, LEAST_GAP * Math.sqrt(squares))) {
            return null;
        }
        return new BestRotation(MatrixAccess.wrap(3, 3, x), true, determinant < 0 && solid);
    }

    private static boolean settle(double[] x) {
        double[] cofactors = new double[9];
        for (int step = 0; step < MOST_STEPS; step++) {
            double factor = Math.sqrt(3 / squares(x));
            cofactors(x, cofactors);
            double change = 0;
            for (int k = 0; k < 9; k++) {
                double entry = factor * x[k];
                double cofactor = factor * factor * cofactors[k];
                change += (entry - cofactor) * (entry - cofactor);
                x[k] = (entry + cofactor) / 2;
            }
            if (change < SETTLED) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns a lower bound on b + c, or 0 unless R is proved best. With S = RᵀH, it is best if tr S · I − S is
     * symmetric and positive definite, and then that has the eigenvalues b + c, a + c and a + b. The proof is needed
     * because a step cancels to noise near a = b = −c.
     */
    private static double gap(double[] r, double[] h, double squares) {
        double[] k = new double[9];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                k[3 * i + j] = -(r[i] * h[j] + r[3 + i] * h[3 + j] + r[6 + i] * h[6 + j]);
            }
        }
        double trace = -(k[0] + k[4] + k[8]);
        k[0] += trace;
        k[4] += trace;
        k[8] += trace;
        double asymmetry = Math.abs(k[1] - k[3]) + Math.abs(k[2] - k[6]) + Math.abs(k[5] - k[7]);
        double[] minors = new double[9];
        double determinant = cofactors(k, minors);
        boolean best = asymmetry <= BestRotation.ROUNDING * trace && k[0] > 0 && minors[8] > 0;
        return best ? determinant / (4 * squares) : 0;
    }

    /** Writes the cofactors, and returns the determinant. */
    private static double cofactors(double[] x, double[] result) {
        result[0] = x[4] * x[8] - x[5] * x[7];
        result[1] = x[5] * x[6] - x[3] * x[8];
        result[2] = x[3] * x[7] - x[4] * x[6];
        result[3] = x[2] * x[7] - x[1] * x[8];
        result[4] = x[0] * x[8] - x[2] * x[6];
        result[5] = x[1] * x[6] - x[0] * x[7];
        result[6] = x[1] * x[5] - x[2] * x[4];
        result[7] = x[2] * x[3] - x[0] * x[5];
        result[8] = x[0] * x[4] - x[1] * x[3];
        return x[0] * result[0] + x[1] * result[1] + x[2] * result[2];
    }

    private static double squares(double[] x) {
        return (x[0] * x[0] + x[1] * x[1] + x[2] * x[2])
                + (x[3] * x[3] + x[4] * x[4] + x[5] * x[5])
                + (x[6] * x[6] + x[7] * x[7] + x[8] * x[8]);
    }
}
