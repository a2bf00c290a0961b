package dev.discern.chaos;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.NumericalException;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * The distribution of a Kalman filter's error when the true system is not the one it assumes, without Monte Carlo
 * (DeVore and Bateman 2010, section 4.2). Immutable and thread-safe.
 *
 * <p>The truth is X[i] = A · X[i−1] + W[i] + w[i] and Y[i] = C · X[i] + V[i] + v[i]. A, C, W, V and X[0] are expansions
 * in the basis's inputs, which are drawn once for a whole run. The white noises w and v are new at every stage, and
 * are no part of the basis: given the inputs, the error is linear in them. The error is X[i] minus the filter's
 * estimate after Y[i]. Stage 0 updates the prior; each later stage predicts and updates.
 *
 * <p>The truth starts as what the filter assumes, and each option replaces one part of it. Products are Galerkin
 * products, so a random A, which raises the degree at every stage, may need a higher degree for a longer run: see
 * {@link RandomScalar#edgeShare}. The cost is linear in the stages.
 */
public final class TrackingError implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TrackingErrorSettings settings;

    private TrackingError(TrackingErrorSettings settings) {
        this.settings = settings;
    }

    /**
     * A part of the true system that changes from stage to stage.
     *
     * @param <T> a random vector or matrix
     */
    @FunctionalInterface
    public interface Staged<T> extends Serializable {
        /** Returns the part at a stage: from 0 for what concerns the measurement, and from 1 for the motion. */
        T at(int stage);
    }

    /** The sources of error that are no inputs of the basis. */
    public enum Noise {
        /** The Gaussian spread of the initial state. */
        INITIAL,
        /** The white process noise of all stages. */
        PROCESS,
        /** The white measurement noise of all stages. */
        MEASUREMENT
    }

    /**
     * Returns the analysis of a filter whose assumptions all hold.
     *
     * @param kalman a filter with linear motion and a linear sensor
     * @param prior the filter's belief at stage 0, before that stage's measurement
     * @param timeStep the time between stages, as the filter believes it
     */
    public static TrackingError of(ChaosBasis basis, Kalman kalman, GaussianState prior, double timeStep) {
        return new TrackingError(new TrackingErrorSettings(
                Checks.present("basis", basis),
                Checks.present("kalman", kalman),
                Checks.present("prior", prior),
                Checks.nonNegative("timeStep", timeStep)));
    }

    /** Sets X[0] to an expansion, plus independent Gaussian noise with a covariance that may be zero. */
    public TrackingError withInitialState(RandomVector state, Matrix covariance) {
        Checks.present("state", state).column().checked("state", settings.basis, settings.states(), 1);
        var noise = gaussian(covariance, settings.states());
        return with(s -> {
            s.initialState = state;
            s.initialNoise = noise;
        });
    }

    /** Sets A. */
    public TrackingError withTransition(RandomMatrix transition) {
        Checks.present("transition", transition)
                .checked("transition", settings.basis, settings.states(), settings.states());
        return withTransition(TrackingErrorSettings.always(transition));
    }

    /** Sets the A that leads to each stage. */
    public TrackingError withTransition(Staged<RandomMatrix> transition) {
        return with(s -> s.transition = Checks.present("transition", transition));
    }

    /** Sets C. */
    public TrackingError withObservation(RandomMatrix observation) {
        Checks.present("observation", observation)
                .checked("observation", settings.basis, settings.measured(), settings.states());
        return withObservation(TrackingErrorSettings.always(observation));
    }

    /** Sets each stage's C. */
    public TrackingError withObservation(Staged<RandomMatrix> observation) {
        return with(s -> s.observation = Checks.present("observation", observation));
    }

    /**
     * Sets W[i], the part of the process noise that the inputs decide, such as a manoeuvre. The default is the filter's
     * noise mean.
     */
    public TrackingError withProcessInput(Staged<RandomVector> input) {
        return with(s -> s.processInput = Checks.present("input", input));
    }

    /**
     * Sets V[i], the part of the measurement noise that the inputs decide, such as an offset. The default is the
     * sensor's noise mean.
     */
    public TrackingError withMeasurementBias(Staged<RandomVector> bias) {
        return with(s -> s.measurementBias = Checks.present("bias", bias));
    }

    /** Sets w[i] to Gaussian white noise with a covariance that may be zero. */
    public TrackingError withProcessNoise(Matrix covariance) {
        return with(s -> s.processNoise = gaussian(covariance, s.states()));
    }

    /**
     * Sets w[i] = gain · ε. Each component of ε is a new draw of the shape, shifted and scaled to mean 0 and SD 1. The
     * gain has a row for each state, and any number of columns.
     */
    public TrackingError withProcessNoise(Staged<RandomMatrix> gain, Distribution shape) {
        return with(s -> s.processNoise = white(gain, shape));
    }

    /** Sets v[i] to Gaussian white noise with a covariance that may be zero. */
    public TrackingError withMeasurementNoise(Matrix covariance) {
        return with(s -> s.measurementNoise = gaussian(covariance, s.measured()));
    }

    /** Sets v[i] = gain · ε, as {@link #withProcessNoise(Staged, Distribution)} does for w[i]. */
    public TrackingError withMeasurementNoise(Staged<RandomMatrix> gain, Distribution shape) {
        return with(s -> s.measurementNoise = white(gain, shape));
    }

    /**
     * Computes stages 0 to {@code stages − 1}. Stages times (states + 2)² times (terms + 100) may be 1e8.
     *
     * @throws NumericalException if the filter fails, or the state overflows
     */
    public Result compute(int stages) {
        ErrorRecursion.checkRoom(stages, Math.max(settings.states(), settings.measured()), settings.basis.size());
        return new Result(new ErrorRecursion(settings).run(stages));
    }

    private TrackingErrorSettings.White gaussian(Matrix covariance, int size) {
        return TrackingErrorSettings.White.gaussian(settings.basis, Checks.covariance("covariance", covariance, size));
    }

    private static TrackingErrorSettings.White white(Staged<RandomMatrix> gain, Distribution shape) {
        return new TrackingErrorSettings.White(Checks.present("gain", gain), Checks.present("shape", shape));
    }

    private TrackingError with(Consumer<TrackingErrorSettings> change) {
        return new TrackingError(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe("TrackingError", "kalman", settings.kalman, "basis", settings.basis);
    }

    /** The error at every stage, and its dependence between stages. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final List<StageError> stages;

        private Result(List<StageError> stages) {
            this.stages = List.copyOf(stages);
        }

        /** Returns all stages in order. */
        public List<StageError> stages() {
            return stages;
        }

        /** Returns one stage. */
        public StageError stage(int stage) {
            return stages.get(Checks.index("stage", stage, stages.size()));
        }

        /**
         * Returns the covariance of the error at one stage (rows) with that at another (columns), white noise included.
         * The cost is linear in the later stage.
         */
        public Matrix covariance(int stage, int otherStage) {
            StageError a = stage(stage);
            StageError b = stage(otherStage);
            return stage == otherStage
                    ? a.covariance()
                    : a.expansion().covariance(b.expansion()).plus(NoiseResponse.covariance(a, b));
        }

        /** Returns the correlation of one component between two stages, or NaN if it does not vary at one of them. */
        public double correlation(int stage, int otherStage, int component) {
            StageError a = stage(stage);
            StageError b = stage(otherStage);
            if (!a.varies(component) || !b.varies(component)) {
                return Double.NaN;
            }
            double covariance = covariance(stage, otherStage).get(component, component);
            return Math.max(-1, Math.min(1, covariance / a.sd(component) / b.sd(component)));
        }

        @Override
        public String toString() {
            return Text.describe(
                    "TrackingError.Result", "stages", stages.size(), "last", stages.get(stages.size() - 1));
        }
    }
}
