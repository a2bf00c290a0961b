package dev.discern.chaos;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.LinearMotion;
import dev.discern.kalman.LinearSensor;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import java.io.Serializable;

/** The filter and the true system of a {@link TrackingError}. */
final class TrackingErrorSettings extends Options {
    private static final long serialVersionUID = 1L;

    final ChaosBasis basis;
    final Kalman kalman;
    final GaussianState prior;
    final double timeStep;
    final Matrix assumedTransition;
    final Matrix assumedObservation;
    final RandomVector assumedProcessMean;
    final RandomVector assumedMeasurementMean;

    RandomVector initialState;
    White initialNoise;
    TrackingError.Staged<RandomMatrix> transition;
    TrackingError.Staged<RandomMatrix> observation;
    TrackingError.Staged<RandomVector> processInput;
    TrackingError.Staged<RandomVector> measurementBias;
    White processNoise;
    White measurementNoise;

    /** Noise gain · ε, where each ε is a new draw of the shape, shifted and scaled to mean 0 and SD 1. */
    record White(TrackingError.Staged<RandomMatrix> gain, Distribution shape) implements Serializable {
        static White gaussian(ChaosBasis basis, Matrix covariance) {
            return new White(always(RandomMatrix.constant(basis, covariance.squareRoot())), Distribution.normal(0, 1));
        }
    }

    /** The true system starts as the one that the filter assumes. */
    TrackingErrorSettings(ChaosBasis basis, Kalman kalman, GaussianState prior, double timeStep) {
        if (!(kalman.motion() instanceof LinearMotion motion && kalman.sensor() instanceof LinearSensor sensor)) {
            throw Checks.bad(
                    "kalman", kalman, "made of a LinearMotion and a LinearSensor, so that its gains are not random");
        }
        Checks.length("prior", prior.dimension(), motion.stateDimension());
        this.basis = basis;
        this.kalman = kalman;
        this.prior = prior;
        this.timeStep = timeStep;
        assumedTransition = motion.transition(timeStep);
        assumedObservation = sensor.matrix();
        assumedProcessMean = RandomVector.constant(
                basis,
                kalman.predict(prior.withMean(new double[prior.dimension()]), timeStep)
                        .state()
                        .mean());
        assumedMeasurementMean = RandomVector.constant(basis, sensor.noiseMean());
        initialState = RandomVector.constant(basis, prior.mean());
        initialNoise = White.gaussian(basis, prior.covariance());
        transition = always(RandomMatrix.constant(basis, assumedTransition));
        observation = always(RandomMatrix.constant(basis, assumedObservation));
        processInput = always(assumedProcessMean);
        measurementBias = always(assumedMeasurementMean);
        processNoise = White.gaussian(basis, motion.noise(timeStep));
        measurementNoise = White.gaussian(basis, sensor.noise());
    }

    static <T> TrackingError.Staged<T> always(T value) {
        return stage -> value;
    }

    int states() {
        return assumedObservation.columns();
    }

    int measured() {
        return assumedObservation.rows();
    }
}
