package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;

/**
 * Keeps covariances semidefinite. Rounding can break that only when a step cancels most digits of a variance; such a
 * step is done again from square roots, as a sum of products of a matrix with its own transpose.
 */
final class Covariances {
    private static final double CANCELLATION = 1e-5;

    private Covariances() {}

    static boolean cancelled(double[] before, double[] after, int n) {
        for (int i = 0; i < n * n; i += n + 1) {
            if (after[i] < CANCELLATION * before[i]) {
                return true;
            }
        }
        return false;
    }

    /** Returns root · rootᵀ. */
    static double[] square(double[] root, int n) {
        double[] result = new double[n * n];
        Dense.addSymmetricProduct(result, 1, root, root, n, n, result);
        return result;
    }

    /** Writes base + A · C · Aᵀ to result, which may be base. */
    static void addTransformed(double[] base, Matrix a, double[] covariance, double[] result) {
        int k = a.columns();
        Matrix root = MatrixAccess.wrap(k, k, Checks.noOverflow("the covariance", covariance.clone()))
                .squareRoot();
        double[] product = MatrixAccess.data(a.times(root));
        Dense.addSymmetricProduct(base, 1, product, product, a.rows(), k, result);
    }
}
