package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The configuration of a Kalman filter: a motion model and a sensor. Immutable and thread-safe.
 *
 * <p>Use it in one of three ways: {@link #start} a streaming filter, {@link #filter} a whole recording and smooth it,
 * or step immutable states with {@link #predict} and {@link #update}. A model that is not linear is linearised at the
 * current mean. Covariances stay exactly symmetric, and positive semidefinite up to rounding.
 */
public final class Kalman implements Serializable {
    private static final long serialVersionUID = 1L;

    private final MotionModel motion;
    private final Sensor sensor;

    private Kalman(MotionModel motion, Sensor sensor) {
        this.motion = motion;
        this.sensor = sensor;
    }

    /** Returns the filter for a motion model and a sensor of the same state. */
    public static Kalman of(MotionModel motion, Sensor sensor) {
        int states = Checks.present("motion", motion).stateDimension();
        if (Checks.present("sensor", sensor).stateDimension() != states) {
            throw Checks.bad("the sensor's state dimension", sensor.stateDimension(), "the motion's " + states);
        }
        Checks.covariance("the sensor's noise", sensor.noise(), sensor.measurementDimension());
        return new Kalman(motion, sensor);
    }

    /** Returns the motion model. */
    public MotionModel motion() {
        return motion;
    }

    /** Returns the sensor. */
    public Sensor sensor() {
        return sensor;
    }

    /** Starts a streaming filter at a prior. */
    public KalmanFilter start(GaussianState prior) {
        return new KalmanFilter(this, checked("prior", prior));
    }

    /** Carries a state forward by a time step of 0 or more. */
    public Prediction predict(GaussianState state, double timeStep) {
        int n = checked("state", state).dimension();
        var step = new TimeUpdate(motion);
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        step.predict(state.mean, state.covariance, timeStep, mean, covariance);
        return new Prediction(new GaussianState(mean, covariance), step.moved);
    }

    /**
     * Returns the distribution of a measurement of this state.
     *
     * @throws dev.discern.linalg.NumericalException if that distribution is singular
     */
    public PredictedMeasurement predictMeasurement(GaussianState state) {
        return new PredictedMeasurement(checked("state", state), sensor);
    }

    /** Updates a state with a measurement. */
    public KalmanUpdate update(GaussianState state, double... measurement) {
        return predictMeasurement(state).update(measurement);
    }

    /**
     * Filters a whole recording.
     *
     * @param prior the state at the first time, before its measurement
     * @param times when each measurement was made; they must not decrease
     */
    public ForwardPass filter(GaussianState prior, double[] times, double[][] measurements) {
        Checks.points("measurements", measurements, sensor.measurementDimension());
        Checks.vector("times", times, Checks.atLeast("the number of measurements", measurements.length, 1));
        List<GaussianState> filtered = new ArrayList<>(times.length);
        List<Prediction> predictions = new ArrayList<>(times.length);
        filtered.add(update(prior, measurements[0]).state());
        for (int k = 1; k < times.length; k++) {
            if (times[k] < times[k - 1]) {
                throw Checks.bad("times[" + k + "]", times[k], "at least the time before it, " + times[k - 1]);
            }
            Prediction prediction = predict(filtered.get(k - 1), times[k] - times[k - 1]);
            predictions.add(prediction);
            filtered.add(update(prediction.state(), measurements[k]).state());
        }
        return new ForwardPass(filtered, predictions);
    }

    private GaussianState checked(String name, GaussianState state) {
        Checks.length(name, Checks.present(name, state).dimension(), motion.stateDimension());
        return state;
    }

    @Override
    public String toString() {
        return Text.describe("Kalman", "motion", motion, "sensor", sensor);
    }
}
