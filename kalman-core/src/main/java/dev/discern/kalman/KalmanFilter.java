package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * A streaming Kalman filter, from {@link Kalman#start}. In the form of {@link Kalman#of}, with linear models and a
 * repeated time step, {@link #predict(double)} and {@link #update(double...)} allocate nothing. A call that fails
 * leaves the state as it was. Not thread-safe.
 */
public final class KalmanFilter {
    private final Kalman kalman;
    private final TimeUpdate timeUpdate;
    private final MeasurementUpdate step;
    private final double[] moved;
    private final double[] expected;
    private final double[] innovation;
    private final double[] innovationCovariance;
    private final double[] factor;
    private final double[] projected;
    private final double[] scratch;
    private final double[] gain;
    private double[] mean;
    private double[] covariance;
    private double @Nullable [] root;
    private double[] nextMean;
    private double[] nextCovariance;

    KalmanFilter(Kalman kalman, TimeUpdate timeUpdate, MeasurementUpdate step, GaussianState prior) {
        this.kalman = kalman;
        this.timeUpdate = timeUpdate;
        this.step = step;
        int n = step.n;
        int m = step.m;
        moved = new double[n * n];
        expected = new double[m];
        innovation = new double[m];
        innovationCovariance = new double[m * m];
        factor = new double[m * m];
        projected = new double[m * n];
        scratch = new double[m * n];
        gain = new double[n * m];
        mean = Turns.wrap(prior.mean.clone(), step.settings.turns);
        covariance = prior.covariance.clone();
        root = step.settings.factorised ? prior.root() : null;
        nextMean = new double[n];
        nextCovariance = new double[n * n];
    }

    /** Carries the state forward by a time step of 0 or more. */
    public void predict(double timeStep) {
        predict(timeStep, TimeUpdate.NO_CONTROL);
    }

    /** Carries the state forward under a control input u, which acts through {@link Kalman#withControl(Matrix)}. */
    public void predict(double timeStep, double... control) {
        if (step.settings.factorised) {
            set(timeUpdate.predict(state(), timeStep, control).state());
            return;
        }
        timeUpdate.predict(mean, covariance, timeStep, control, nextMean, nextCovariance, moved);
        commit();
    }

    /**
     * Carries the state forward by another motion model, for this step alone, and with a control input if one is given.
     */
    public Prediction predict(MotionModel motion, double timeStep, double... control) {
        Prediction prediction = kalman.withMotion(motion).predict(state(), timeStep, control);
        set(prediction.state());
        return prediction;
    }

    /**
     * Updates the state with a measurement.
     *
     * @throws dev.discern.linalg.NumericalException if the innovation covariance is singular
     */
    public void update(double... measurement) {
        if (step.settings.factorised || step.missing(measurement).length > 0) {
            updateAndReport(measurement);
            return;
        }
        double[] h = step.linearise(mean, expected);
        step.innovation(measurement, expected, innovation);
        step.project(h, step.noise, covariance, projected, innovationCovariance, factor);
        step.reduce(h, step.noise, covariance, projected, innovationCovariance, factor, scratch, gain, nextCovariance);
        step.correct(mean, gain, innovation, nextMean);
        commit();
    }

    /** Updates the state as {@link #update(double...)} does, and returns the innovation, gain and likelihood. */
    public KalmanUpdate updateAndReport(double... measurement) {
        return update(kalman.sensor(), measurement);
    }

    /** Updates the state with a measurement from any sensor. Noise must be independent from one update to the next. */
    public KalmanUpdate update(Sensor sensor, double... measurement) {
        KalmanUpdate update = kalman.withSensor(sensor).update(state(), measurement);
        set(update.state());
        return update;
    }

    /** Returns a snapshot of the current state. */
    public GaussianState state() {
        return new GaussianState(mean.clone(), covariance.clone(), root, step.settings.turns);
    }

    /** Returns the distribution of a measurement of the current state. */
    public PredictedMeasurement predictMeasurement() {
        return kalman.predictMeasurement(state());
    }

    private void set(GaussianState state) {
        System.arraycopy(state.mean, 0, mean, 0, mean.length);
        System.arraycopy(state.covariance, 0, covariance, 0, covariance.length);
        root = step.settings.factorised ? state.root() : null;
    }

    private void commit() {
        double[] newMean = Checks.noOverflow("the mean", nextMean);
        double[] newCovariance = Checks.noOverflow("the covariance", nextCovariance);
        nextMean = mean;
        nextCovariance = covariance;
        mean = newMean;
        covariance = newCovariance;
    }

    @Override
    public String toString() {
        return Text.describe("KalmanFilter", "state", state());
    }
}
