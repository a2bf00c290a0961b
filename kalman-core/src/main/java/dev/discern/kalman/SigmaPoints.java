package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The scaled unscented transform, arranged so that its covariance is a sum of squares for any weights.
 *
 * <p>Along column j of the root, at the distance γ = α √(n + κ), the two points give a slope and a bend cⱼ. The mean
 * moves by μ = Σ cⱼ / γ². The usual weighted sum equals the squares of the slopes and Σ cⱼ cⱼᵀ / γ² + (β − α²) μ μᵀ,
 * and the last term is folded into the one before it by shifting every bend along μ.
 */
record SigmaPoints(double alpha, double beta, double kappa) implements Serializable {
    static final SigmaPoints DEFAULT = new SigmaPoints(1, 2, 0);

    static SigmaPoints of(double alpha, double beta, double kappa, int n) {
        Checks.positive("alpha", alpha);
        Checks.nonNegative("beta", beta);
        if (!(Checks.finite("kappa", kappa) > -n) || alpha * alpha * kappa + beta * n < 0) {
            throw Checks.bad(
                    "kappa",
                    kappa,
                    "above -" + n + " and at least -beta * " + n + " / alpha^2, or a covariance could turn negative");
        }
        return new SigmaPoints(alpha, beta, kappa);
    }

    /**
     * Transforms a Gaussian.
     *
     * @param turns of the function's value
     * @param moving whether the value is a later state. Its angles are then taken to follow the points, which may lie
     *     more than half a turn from the mean.
     */
    GaussianImage transform(
            UnaryOperator<double[]> function, double[] mean, double[] root, double[] turns, boolean moving) {
        int n = mean.length;
        double spread = alpha * Math.sqrt(n + kappa);
        double[] centre = function.apply(mean.clone()).clone();
        int m = centre.length;
        double[] slopes = new double[m * n];
        double[] bends = new double[m * n];
        for (int j = 0; j < n; j++) {
            for (int side = -1; side <= 1; side += 2) {
                double[] point = new double[n];
                for (int i = 0; i < n; i++) {
                    point[i] = mean[i] + side * spread * root[i * n + j];
                }
                double[] value = function.apply(point);
                for (int i = 0; i < m; i++) {
                    double turn = Turns.at(turns, i);
                    double guess = moving && turn > 0 ? side * spread * root[i * n + j] : 0;
                    double change = (guess + Turns.wrap(value[i] - centre[i] - guess, turn)) / (2 * spread);
                    slopes[i * n + j] += side * change;
                    bends[i * n + j] += change;
                }
            }
        }
        double share = (1 - Math.sqrt(alpha * alpha * kappa + beta * n) / spread) / n;
        for (int i = 0; i < m; i++) {
            double sum = Arrays.stream(bends, i * n, (i + 1) * n).sum();
            centre[i] += sum / spread;
            for (int j = 0; j < n; j++) {
                bends[i * n + j] -= share * sum;
            }
        }
        return new GaussianImage(centre, slopes, bends);
    }
}
