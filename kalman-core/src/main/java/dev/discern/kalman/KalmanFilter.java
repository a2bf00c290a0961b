package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;

/**
 * A streaming Kalman filter, from {@link Kalman#start}. With linear models and a repeated time step, a step allocates
 * nothing. A call that fails leaves the state as it was. Not thread-safe.
 */
public final class KalmanFilter {
    private final Kalman kalman;
    private final TimeUpdate timeUpdate;
    private final MeasurementUpdate measurementUpdate;
    private final double[] innovation;
    private double[] mean;
    private double[] covariance;
    private double[] nextMean;
    private double[] nextCovariance;

    KalmanFilter(Kalman kalman, GaussianState prior) {
        this.kalman = kalman;
        timeUpdate = new TimeUpdate(kalman.motion());
        measurementUpdate = new MeasurementUpdate(kalman.sensor());
        innovation = new double[kalman.sensor().measurementDimension()];
        mean = prior.mean.clone();
        covariance = prior.covariance.clone();
        nextMean = new double[mean.length];
        nextCovariance = new double[covariance.length];
    }

    /** Carries the state forward by a time step of 0 or more. */
    public void predict(double timeStep) {
        timeUpdate.predict(mean, covariance, timeStep, nextMean, nextCovariance);
        commit();
    }

    /**
     * Updates the state with a measurement.
     *
     * @throws dev.discern.linalg.NumericalException if the innovation covariance is singular
     */
    public void update(double... measurement) {
        measurementUpdate.prepare(mean, covariance, nextCovariance);
        measurementUpdate.innovation(measurement, innovation);
        measurementUpdate.correct(mean, innovation, nextMean);
        commit();
    }

    /** Returns a snapshot of the current state. */
    public GaussianState state() {
        return new GaussianState(mean.clone(), covariance.clone());
    }

    /** Returns the distribution of a measurement of the current state. */
    public PredictedMeasurement predictMeasurement() {
        return kalman.predictMeasurement(state());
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
