package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Kalman}. No array is written once it is here. */
final class KalmanSettings extends Options {
    private static final long serialVersionUID = 1L;

    MotionModel motion;
    Sensor sensor;

    /** Whether states carry a square root of their covariance. */
    final boolean factorised;

    /** Without them, a model that is not linear is replaced by its tangent. */
    @Nullable
    SigmaPoints sigmaPoints;

    @Nullable
    StepMatrix control;

    double[] processNoiseMean = {};
    double[] turns = Turns.NONE;
    boolean gaps;

    KalmanSettings(MotionModel motion, Sensor sensor, boolean factorised, @Nullable SigmaPoints sigmaPoints) {
        this.motion = Checks.present("motion", motion);
        this.sensor = Checks.present("sensor", sensor);
        this.factorised = factorised;
        this.sigmaPoints = sigmaPoints;
    }
}
