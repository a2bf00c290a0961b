package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;

/** A state carried forward in time, with the link to the earlier state that a smoother needs. */
public final class Prediction {
    private final GaussianState state;
    private final double[] crossCovariance;

    Prediction(GaussianState state, double[] crossCovariance) {
        this.state = state;
        this.crossCovariance = crossCovariance;
    }

    /** Returns the predicted state. */
    public GaussianState state() {
        return state;
    }

    /** Returns the covariance of the predicted state (rows) with the earlier one (columns): F · P. */
    public Matrix crossCovariance() {
        return MatrixAccess.wrap(state.dimension(), state.dimension(), crossCovariance);
    }

    @Override
    public String toString() {
        return Text.describe("Prediction", "state", state);
    }
}
