package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * The configuration of a Kalman filter: a motion model and a sensor. Immutable and thread-safe.
 *
 * <p>The model is x′ = f(x, Δt) + B · u + w and z = h(x) + v, with independent Gaussian noises w and v. Use it in one
 * of three ways: {@link #start} a streaming filter, {@link #filter} a whole recording and smooth it, or step immutable
 * states with {@link #predict} and {@link #update}. Covariances stay exactly symmetric, and positive semidefinite up to
 * rounding. A step costs O(n³ + m³) for n states and m measured values.
 */
public final class Kalman implements Serializable {
    private static final long serialVersionUID = 1L;

    private final KalmanSettings settings;
    private final TimeUpdate timeUpdate;
    private final MeasurementUpdate measurementUpdate;

    private Kalman(KalmanSettings settings) {
        this.settings = settings;
        measurementUpdate = new MeasurementUpdate(settings);
        timeUpdate = new TimeUpdate(settings);
    }

    /**
     * Returns the filter for a motion model and a sensor of the same state, with the covariance in Joseph's form. A
     * model that is not linear is linearised at the current mean, which makes this the extended filter.
     */
    public static Kalman of(MotionModel motion, Sensor sensor) {
        return new Kalman(new KalmanSettings(motion, sensor, false, null));
    }

    /**
     * Returns the linear or extended filter in factorised form. Its states carry a square root of their covariance,
     * which only rotations change, so it works with variances whose ratio is up to about 1e30, where {@link #of} has
     * 1e15. It is slower.
     */
    public static Kalman squareRoot(MotionModel motion, Sensor sensor) {
        return new Kalman(new KalmanSettings(motion, sensor, true, null));
    }

    /**
     * Returns the unscented filter, in factorised form. It passes 2n + 1 points through each model that is not linear,
     * and never asks for a Jacobian. The points of a measured angle must lie within half a turn of the central one.
     */
    public static Kalman unscented(MotionModel motion, Sensor sensor) {
        return new Kalman(new KalmanSettings(motion, sensor, true, SigmaPoints.DEFAULT));
    }

    /**
     * Sets the points of an unscented filter; the default is (1, 2, 0). They lie α √(n + κ) SDs from the mean, and β
     * adds to the central one's weight in a covariance. α² κ + β n must not be negative, or a covariance could be.
     */
    public Kalman withSigmaPoints(double alpha, double beta, double kappa) {
        if (settings.sigmaPoints == null) {
            throw new IllegalArgumentException("this filter has no sigma points: make it with Kalman.unscented");
        }
        return with(next -> next.sigmaPoints = SigmaPoints.of(alpha, beta, kappa, measurementUpdate.n));
    }

    /** Sets another motion model of the same state, as for matrices that change from step to step. */
    public Kalman withMotion(MotionModel motion) {
        Checks.length("the motion's state", Checks.present("motion", motion).stateDimension(), measurementUpdate.n);
        return motion.equals(settings.motion) ? this : with(next -> next.motion = motion);
    }

    /** Sets another sensor of the same state. For several sensors, update with each in turn. */
    public Kalman withSensor(Sensor sensor) {
        return Checks.present("sensor", sensor).equals(settings.sensor) ? this : with(next -> next.sensor = sensor);
    }

    /** Sets B, through which a control input acts. It has a row for each component of the state. */
    public Kalman withControl(Matrix matrix) {
        Checks.shape(
                "matrix",
                matrix,
                measurementUpdate.n,
                Checks.present("matrix", matrix).columns());
        return withControl(timeStep -> matrix);
    }

    /** Sets a B that depends on the time step. */
    public Kalman withControl(StepMatrix matrix) {
        return with(next -> next.control = Checks.present("matrix", matrix));
    }

    /**
     * Sets the mean of w, which every prediction adds whatever its time step; the default is 0. A drift in proportion
     * to time is a control input. The mean of v is {@link Sensor#noiseMean}.
     */
    public Kalman withProcessNoiseMean(double... mean) {
        return with(next -> next.processNoiseMean =
                Checks.vector("mean", mean, measurementUpdate.n).clone());
    }

    /**
     * Declares a component of the state an angle. Filters, the smoother and the checks then keep it in [−fullTurn / 2,
     * fullTurn / 2) and take its differences the short way round. So they do with each row of a {@link LinearSensor}
     * that reads it; any other sensor names its own angles by {@link Sensor#fullTurn}.
     *
     * @param fullTurn 360 for degrees, 2π for radians
     */
    public Kalman withAngle(int component, double fullTurn) {
        return with(next -> next.turns = Turns.with(next.turns, measurementUpdate.n, component, fullTurn));
    }

    /**
     * Sets whether NaN in a measurement marks a missing value; by default it is refused. An update then uses the values
     * that are present, and changes nothing if there are none.
     */
    public Kalman withGaps(boolean allowed) {
        return with(next -> next.gaps = allowed);
    }

    /** Returns the motion model. */
    public MotionModel motion() {
        return settings.motion;
    }

    /** Returns the sensor. */
    public Sensor sensor() {
        return settings.sensor;
    }

    /** Starts a streaming filter at a prior. */
    public KalmanFilter start(GaussianState prior) {
        return new KalmanFilter(this, timeUpdate, measurementUpdate, checked("prior", prior));
    }

    /** Carries a state forward by a time step of 0 or more. */
    public Prediction predict(GaussianState state, double timeStep) {
        return predict(state, timeStep, TimeUpdate.NO_CONTROL);
    }

    /** Carries a state forward under a control input u, which acts through {@link #withControl(Matrix)}. */
    public Prediction predict(GaussianState state, double timeStep, double... control) {
        return timeUpdate.predict(checked("state", state), timeStep, control);
    }

    /**
     * Returns the distribution of a measurement of this state.
     *
     * @throws dev.discern.linalg.NumericalException if that distribution is singular
     */
    public PredictedMeasurement predictMeasurement(GaussianState state) {
        return new PredictedMeasurement(checked("state", state), measurementUpdate, PredictedMeasurement.COMPLETE);
    }

    /**
     * Updates a state with a measurement.
     *
     * @throws dev.discern.linalg.NumericalException if the innovation covariance is singular
     */
    public KalmanUpdate update(GaussianState state, double... measurement) {
        int[] missing = measurementUpdate.missing(measurement);
        return new PredictedMeasurement(checked("state", state), measurementUpdate, missing)
                .updateWithout(missing, measurement);
    }

    /**
     * Filters a whole recording.
     *
     * @param prior the state at the first time, before its measurement
     * @param times when each measurement was made; they must not decrease
     */
    public ForwardPass filter(GaussianState prior, double[] times, double[][] measurements) {
        return record(prior, times, measurements, k -> TimeUpdate.NO_CONTROL);
    }

    /**
     * Filters a whole recording with control inputs.
     *
     * @param controls one fewer than there are times: row k acts from time k to time k + 1
     */
    public ForwardPass filter(GaussianState prior, double[] times, double[][] measurements, double[][] controls) {
        Samples.controls(controls, times);
        return record(prior, times, measurements, k -> controls[k]);
    }

    /** Filters a recording as {@link #filter} does, and returns each update, with its innovation and likelihood. */
    public List<KalmanUpdate> updates(GaussianState prior, double[] times, double[][] measurements) {
        List<KalmanUpdate> updates = new ArrayList<>();
        run(prior, times, measurements, k -> TimeUpdate.NO_CONTROL, prediction -> {}, updates::add);
        return List.copyOf(updates);
    }

    private ForwardPass record(
            GaussianState prior, double[] times, double[][] measurements, IntFunction<double[]> controls) {
        List<GaussianState> filtered = new ArrayList<>();
        List<Prediction> predictions = new ArrayList<>();
        run(prior, times, measurements, controls, predictions::add, update -> filtered.add(update.state()));
        return new ForwardPass(filtered, predictions);
    }

    void run(
            GaussianState prior,
            double[] times,
            double[][] measurements,
            IntFunction<double[]> controls,
            Consumer<Prediction> predicted,
            Consumer<KalmanUpdate> updated) {
        Samples.rows("measurements", measurements, measurementUpdate.m, settings.gaps);
        Samples.times(times, measurements.length);
        GaussianState state = checked("prior", prior);
        for (int k = 0; k < times.length; k++) {
            if (k > 0) {
                Prediction prediction = predict(state, times[k] - times[k - 1], controls.apply(k - 1));
                predicted.accept(prediction);
                state = prediction.state();
            }
            KalmanUpdate update = update(state, measurements[k]);
            updated.accept(update);
            state = update.state();
        }
    }

    double[] turns() {
        return settings.turns;
    }

    private GaussianState checked(String name, GaussianState state) {
        Checks.length(name, Checks.present(name, state).dimension(), measurementUpdate.n);
        return state;
    }

    private Kalman with(Consumer<KalmanSettings> change) {
        return new Kalman(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        String form = settings.sigmaPoints != null
                ? "Kalman.unscented"
                : settings.factorised ? "Kalman.squareRoot" : "Kalman";
        return Text.describe(form, "motion", settings.motion, "sensor", settings.sensor);
    }
}
