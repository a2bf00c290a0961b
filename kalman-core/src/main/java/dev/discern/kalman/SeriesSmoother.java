package dev.discern.kalman;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Smooths one noisy series, with its noise levels fitted by maximum likelihood unless they are given. Immutable and
 * thread-safe.
 *
 * <p>The start is exactly diffuse, so no prior is needed, and the likelihood is that of the values after the first (for
 * a trend, the first two). Time steps may be uneven or 0. Time and memory are O(values).
 */
public final class SeriesSmoother implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Settings settings;

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        final AxisModel model;
        double noiseVariance = Double.NaN;
        double processNoise = Double.NaN;
        double turn;
        boolean gaps;

        Settings(AxisModel model) {
            this.model = model;
        }
    }

    private SeriesSmoother(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns the local level model: the level takes a random walk, and gains the process noise as variance per unit of
     * time.
     */
    public static SeriesSmoother level() {
        return new SeriesSmoother(new Settings(AxisModel.LEVEL));
    }

    /**
     * Returns the smooth trend model, which is {@link ConstantVelocity} on one axis: the slope takes the random walk.
     * The result is the cubic smoothing spline whose penalty is the noise variance over the process noise.
     */
    public static SeriesSmoother trend() {
        return new SeriesSmoother(new Settings(AxisModel.TREND));
    }

    /** Sets the variance of a value's error, which is otherwise fitted. */
    public SeriesSmoother withNoiseVariance(double variance) {
        return with(next -> next.noiseVariance = Checks.nonNegative("variance", variance));
    }

    /** Sets the variance that the random walk gains in a unit of time, which is otherwise fitted. */
    public SeriesSmoother withProcessNoise(double processNoise) {
        return with(next -> next.processNoise = Checks.nonNegative("processNoise", processNoise));
    }

    /** Declares the values angles, with a full turn of 360 or 2π. Levels then lie within half a turn of 0. */
    public SeriesSmoother withAngle(double fullTurn) {
        return with(next -> next.turn = Checks.positive("fullTurn", fullTurn));
    }

    /** Sets whether NaN marks a missing value, whose level is then estimated too; by default it is refused. */
    public SeriesSmoother withGaps(boolean allowed) {
        return with(next -> next.gaps = allowed);
    }

    /** Fits and smooths values at the times 0, 1, 2 and so on. */
    public Result fit(double[] values) {
        return fit(
                IntStream.range(0, Checks.present("values", values).length)
                        .asDoubleStream()
                        .toArray(),
                values);
    }

    /** Fits and smooths at least 3 values, or 4 for a trend, at times that do not decrease. */
    public Result fit(double[] times, double[] values) {
        AxisModel model = settings.model;
        Samples.values("values", values, Checks.present("values", values).length, settings.gaps);
        Checks.atLeast("the number of values", Samples.present(values), AxisFit.fewestValues(model));
        Samples.times(times, values.length);
        AxisFit.Levels levels = new AxisFit(
                        model,
                        times,
                        new double[][] {values},
                        settings.turn,
                        new double[] {settings.noiseVariance},
                        new double[] {settings.processNoise})
                .best();
        var states = new AxisState[values.length];
        double[] filtered = new double[values.length];
        AxisState state = model.unknown();
        for (int k = 0; k < values.length; k++) {
            state = state.predict(model, levels.intensity(), k == 0 ? 0 : times[k] - times[k - 1])
                    .update(values[k], levels.noise(), settings.turn);
            states[k] = state;
            filtered[k] = state.estimate(settings.turn).value();
        }
        return new Result(
                levels, filtered, AxisEstimate.smooth(states, times, model, levels.intensity(), settings.turn));
    }

    private SeriesSmoother with(Consumer<Settings> change) {
        return new SeriesSmoother(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe("SeriesSmoother", "model", settings.model == AxisModel.LEVEL ? "level" : "trend");
    }

    /** The noise levels, and an estimate at each time. Immutable. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final double noiseVariance;
        private final double processNoise;
        private final double logLikelihood;
        private final double[] filtered;
        private final AxisEstimate[] smoothed;

        private Result(AxisFit.Levels levels, double[] filtered, AxisEstimate[] smoothed) {
            noiseVariance = levels.noise();
            processNoise = levels.intensity();
            logLikelihood = Double.isFinite(levels.logLikelihood()) ? levels.logLikelihood() : Double.NaN;
            this.filtered = filtered;
            this.smoothed = smoothed;
        }

        /** Returns the variance of a value's error. A fitted one may be exactly 0. */
        public double noiseVariance() {
            return noiseVariance;
        }

        /** Returns the variance that the random walk gains in a unit of time. A fitted one may be exactly 0. */
        public double processNoise() {
            return processNoise;
        }

        /** Returns the natural logarithm of the likelihood, or NaN if the model leaves a value no variance at all. */
        public double logLikelihood() {
            return logLikelihood;
        }

        /** Returns each level given the values up to its time, or NaN where those do not determine it. */
        public double[] filtered() {
            return filtered.clone();
        }

        /** Returns each level given all values. */
        public double[] level() {
            return each(AxisEstimate::value);
        }

        /** Returns the SD of each level, which takes the noise levels as known. */
        public double[] levelSd() {
            return each(at -> Math.sqrt(at.variance()));
        }

        /** Returns each slope given all values: 0 in the level model, and NaN if all values are at one time. */
        public double[] slope() {
            return each(AxisEstimate::rate);
        }

        /** Returns the SD of each slope. */
        public double[] slopeSd() {
            return each(at -> Math.sqrt(at.rateVariance()));
        }

        private double[] each(ToDoubleFunction<AxisEstimate> part) {
            return Arrays.stream(smoothed).mapToDouble(part).toArray();
        }

        @Override
        public String toString() {
            return Text.describe(
                    "SeriesSmoother.Result",
                    "noiseVariance",
                    noiseVariance,
                    "processNoise",
                    processNoise,
                    "logLikelihood",
                    logLikelihood);
        }
    }
}
