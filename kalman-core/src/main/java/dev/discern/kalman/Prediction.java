package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/** A state carried forward in time, with the link to the earlier state that a smoother needs. Immutable. */
public final class Prediction implements Serializable {
    private static final long serialVersionUID = 1L;

    private final GaussianState state;

    // The cross-covariance is left · rightᵀ. Both exist anyway, and most predictions are never smoothed.
    private final double[] left;
    private final double[] right;

    Prediction(GaussianState state, double[] left, double[] right) {
        this.state = state;
        this.left = left;
        this.right = right;
    }

    /** Returns the predicted state. */
    public GaussianState state() {
        return state;
    }

    /** Returns the covariance of the predicted state (rows) with the earlier one (columns): F · P. */
    public Matrix crossCovariance() {
        int n = state.dimension();
        double[] cross = new double[n * n];
        Dense.addProduct(cross, 1, left, right, n, n, n, cross);
        return MatrixAccess.wrap(n, n, cross);
    }

    @Override
    public String toString() {
        return Text.describe("Prediction", "state", state);
    }
}
