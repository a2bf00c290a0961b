package dev.discern.chaos;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.MatrixAccess;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A stage's error is its expansion plus Σ L · ε over every earlier draw of white noise, where each loading L is an
 * expansion too. One pass backwards through the steps gives them all, so they need not be stored.
 */
final class NoiseResponse {
    private final List<ErrorStep> steps;
    private int next;
    // How the chosen components of the error depend on (state, error) after the next step.
    private RandomMatrix adjoint;

    /** For some consecutive components. */
    NoiseResponse(StageError error, int first, int count) {
        steps = error.steps;
        next = 2 * error.stage() + 1;
        int n = error.expansion().size();
        adjoint = RandomMatrix.constant(
                error.expansion().basis(), Matrix.generate(count, 2 * n, (i, j) -> j == n + first + i ? 1 : 0));
    }

    /** The covariance that white noise gives the errors of two stages. */
    static Matrix covariance(StageError a, StageError b) {
        int n = a.expansion().size();
        var left = new NoiseResponse(a, 0, n);
        var right = new NoiseResponse(b, 0, n);
        NoiseResponse later = left.next > right.next ? left : right;
        while (left.next != right.next) {
            later.back();
        }
        double[] sum = new double[n * n];
        while (left.next >= 0) {
            RandomMatrix l = left.back();
            RandomMatrix r = right.back();
            int draws = l.columns();
            for (int e = 0; e < sum.length; e++) {
                for (int k = 0; k < draws; k++) {
                    sum[e] += Series.dot(l.series[e / n * draws + k], r.series[e % n * draws + k], 0);
                }
            }
        }
        return MatrixAccess.wrap(n, n, Checks.noOverflow("the covariance", sum));
    }

    /** Hands over each loading that is not zero, with its step. */
    void forEach(BiConsumer<ErrorStep, double[]> action) {
        while (next >= 0) {
            ErrorStep step = steps.get(next);
            for (double[] loading : back().series) {
                if (loading.length > 0) {
                    action.accept(step, loading);
                }
            }
        }
    }

    /** Passes back over one step, and returns the loadings of its draws. */
    private RandomMatrix back() {
        ErrorStep step = steps.get(next--);
        RandomMatrix loadings = adjoint.times(step.gain());
        adjoint = adjoint.times(step.map());
        return loadings;
    }
}
