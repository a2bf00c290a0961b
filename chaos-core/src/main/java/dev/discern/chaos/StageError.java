package dev.discern.chaos;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A filter's error at one stage, from {@link TrackingError}: the true state minus the estimate. It is an expansion in
 * the inputs, plus white noise's share, which has mean zero at every value of the inputs. Immutable.
 */
public final class StageError implements Serializable {
    private static final long serialVersionUID = 1L;

    // Shared by all stages, and complete before any of them is handed out.
    final List<ErrorStep> steps;
    private final int stage;
    private final RandomVector state;
    private final RandomVector expansion;
    private final RandomMatrix noiseCovariance;
    private final Matrix filterCovariance;
    private final Matrix gain;

    StageError(
            int stage,
            RandomMatrix stateAndError,
            RandomMatrix noiseCovariance,
            Matrix filterCovariance,
            Matrix gain,
            List<ErrorStep> steps) {
        int n = noiseCovariance.rows();
        this.stage = stage;
        state = stateAndError.block(0, 0, n, 1).column(0);
        expansion = stateAndError.block(n, 0, n, 1).column(0);
        this.noiseCovariance = noiseCovariance;
        this.filterCovariance = filterCovariance;
        this.gain = gain;
        this.steps = steps;
    }

    /** Returns the stage's number, from 0. */
    public int stage() {
        return stage;
    }

    /** Returns the error's mean given the inputs. Without white noise and initial spread, it is the whole error. */
    public RandomVector expansion() {
        return expansion;
    }

    /** Returns the error's covariance given the inputs, which white noise and the initial spread cause. */
    public RandomMatrix noiseCovariance() {
        return noiseCovariance;
    }

    /** Returns the true state's mean given the inputs. Minus {@link #expansion}, it is the estimate's. */
    public RandomVector state() {
        return state;
    }

    /** Returns the covariance that the filter believes its error to have. */
    public Matrix filterCovariance() {
        return filterCovariance;
    }

    /** Returns the filter's gain. */
    public Matrix gain() {
        return gain;
    }

    /** Returns the error's mean. */
    public double[] mean() {
        return expansion.mean();
    }

    /** Returns the mean of one component. */
    public double mean(int component) {
        return expansion.get(component).mean();
    }

    /** Returns the error's covariance, from all sources. */
    public Matrix covariance() {
        return expansion.covariance().plus(noiseCovariance.mean());
    }

    /** Returns the standard deviation of one component, from all sources. */
    public double sd(int component) {
        return Math.hypot(
                expansion.get(component).sd(),
                Math.sqrt(Math.max(0, noiseCovariance.get(component, component).mean())));
    }

    /**
     * Returns the distribution of one component, from all sources. White noise that is not Gaussian is sampled, at a
     * cost linear in the stage; if all of it has a log-normal shape, or one by quantiles or on another family, the
     * density is NaN.
     */
    public ScalarLaw law(int component) {
        RandomScalar given = expansion.get(component);
        return noiseCovariance.get(component, component).series.length == 0
                ? given.law()
                : new ScalarLaw(new ErrorSlices(this, component), given.mean(), sd(component));
    }

    /** Returns the probability that a component's magnitude exceeds a bound, by {@link #law} with its defaults. */
    public EventProbability exceedance(int component, double bound) {
        return law(component).outside(-Checks.nonNegative("bound", bound), bound);
    }

    /** Returns which sources cause a component's variance. The cost is linear in the stage. */
    public Sources sources(int component) {
        return new Sources(this, component);
    }

    boolean varies(int component) {
        return sd(component) > expansion.get(component).roundingSd();
    }

    @Override
    public String toString() {
        double[] sd = IntStream.range(0, expansion.size()).mapToDouble(this::sd).toArray();
        return Text.describe("StageError", "stage", stage, "mean", mean(), "sd", sd);
    }

    /**
     * Sobol indices of a component of the error. The sources are the basis's inputs and the three kinds of {@link
     * TrackingError.Noise}, each with all its draws as one source. An input that scales the noise has that in its total
     * index. All are NaN when the variance is rounding noise.
     */
    public static final class Sources implements Serializable {
        private static final long serialVersionUID = 1L;
        private static final List<TrackingError.Noise> NOISES = List.of(TrackingError.Noise.values());

        private final double[] firstOrder;
        private final double[] total;

        private Sources(StageError error, int component) {
            RandomScalar given = error.expansion.get(component);
            Terms terms = given.basis().terms;
            int inputs = given.basis().dimension();
            double sd = error.sd(component);
            firstOrder = new double[inputs + NOISES.size()];
            total = new double[firstOrder.length];
            terms.addSquares(given.series, sd, firstOrder, total);
            double[] unused = new double[inputs];
            new NoiseResponse(error, component, 1).forEach((step, loading) -> {
                terms.addSquares(loading, sd, unused, total);
                firstOrder[place(step.source())] += Math.pow(loading[0] / sd, 2);
                total[place(step.source())] += Math.pow(Series.norm(loading, 0) / sd, 2);
            });
            // The loadings are truncated differently from the covariance, so they are measured against their own sum.
            double sum = error.varies(component)
                    ? Math.pow(given.sd() / sd, 2)
                            + Arrays.stream(total, inputs, total.length).sum()
                    : Double.NaN;
            Arrays.setAll(firstOrder, k -> firstOrder[k] / sum);
            Arrays.setAll(total, k -> total[k] / sum);
        }

        /** Returns the share that an input causes alone. */
        public double firstOrder(int input) {
            return firstOrder[Checks.index("input", input, total.length - NOISES.size())];
        }

        /** Returns the share that a noise causes alone. */
        public double firstOrder(TrackingError.Noise noise) {
            return firstOrder[place(noise)];
        }

        /** Returns the share in which an input has a part. */
        public double total(int input) {
            return total[Checks.index("input", input, total.length - NOISES.size())];
        }

        /** Returns the share in which a noise has a part. */
        public double total(TrackingError.Noise noise) {
            return total[place(noise)];
        }

        private int place(TrackingError.Noise noise) {
            return total.length - NOISES.size() + NOISES.indexOf(Checks.present("noise", noise));
        }

        @Override
        public String toString() {
            return Text.describe(
                    "Sources",
                    "totalOfInputs",
                    Arrays.copyOf(total, total.length - NOISES.size()),
                    "initial",
                    total(TrackingError.Noise.INITIAL),
                    "process",
                    total(TrackingError.Noise.PROCESS),
                    "measurement",
                    total(TrackingError.Noise.MEASUREMENT));
        }
    }
}
