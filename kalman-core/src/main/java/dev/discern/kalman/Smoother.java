package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.Arrays;

/** One backward step of the Rauch-Tung-Striebel smoother. */
final class Smoother {
    /** Eigenvalues of a correlation matrix below this are rounding noise. */
    private static final double NEGLIGIBLE = 1e-13;

    private Smoother() {}

    static GaussianState step(GaussianState filtered, Prediction prediction, GaussianState later) {
        int n = filtered.dimension();
        GaussianState predicted = prediction.state();
        Matrix gain = gain(prediction);
        double[] mean = gain.times(Turns.difference(later.mean, predicted.mean, predicted.turns));
        Arrays.setAll(mean, i -> mean[i] + filtered.mean[i]);

        double[] weighted = MatrixAccess.data(gain.times(later.covariance().minus(predicted.covariance())));
        double[] covariance = new double[n * n];
        Dense.addSymmetricProduct(filtered.covariance, 1, weighted, MatrixAccess.data(gain), n, n, covariance);
        boolean cancelled = Covariances.cancelled(filtered.covariance, covariance, n);
        return new GaussianState(
                Turns.wrap(mean, predicted.turns),
                cancelled ? semidefinite(covariance, n) : covariance,
                null,
                predicted.turns);
    }

    private static Matrix gain(Prediction prediction) {
        GaussianState predicted = prediction.state();
        int n = predicted.dimension();
        Matrix cross = prediction.crossCovariance().transpose();
        double[] factor = new double[n * n];
        boolean regular = Dense.factorLdl(predicted.covariance, n, factor);
        for (int i = 0; regular && i < n * n; i += n + 1) {
            regular = factor[i] * predicted.covariance[i] < 1 / NEGLIGIBLE;
        }
        if (regular) {
            double[] gain = new double[n * n];
            Dense.solveLdl(factor, n, MatrixAccess.data(cross), n, gain);
            return MatrixAccess.wrap(n, n, gain);
        }
        // Any generalised inverse serves: what the prediction knows exactly, later measurements cannot change.
        Matrix unit = Matrix.generate(n, n, (i, j) -> i == j && predicted.sd(i) > 0 ? 1 / predicted.sd(i) : 0);
        var eigen = unit.times(predicted.covariance()).times(unit).symmetricEigen();
        double[] inverse = Arrays.stream(eigen.values())
                .map(v -> v > NEGLIGIBLE ? 1 / v : 0)
                .toArray();
        Matrix vectors = unit.times(eigen.vectors());
        return cross.times(vectors).times(Matrix.diagonal(inverse)).times(vectors.transpose());
    }

    /** Sets the eigenvalues that rounding made negative to zero. */
    private static double[] semidefinite(double[] covariance, int n) {
        var eigen = Matrix.of(n, n, covariance).symmetricEigen();
        double[] roots = Arrays.stream(eigen.values())
                .map(v -> Math.sqrt(Math.max(0, v)))
                .toArray();
        return Covariances.square(MatrixAccess.data(eigen.vectors().times(Matrix.diagonal(roots))), n);
    }
}
