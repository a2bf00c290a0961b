package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The largest Lyapunov exponent of a series, as the slope of the mean log distance between nearest neighbours against
 * time (Rosenstein, Collins and De Luca, "A practical method for calculating largest Lyapunov exponents from small data
 * sets", 1993). Immutable and thread-safe.
 *
 * <p>Neighbours were picked for being close in the embedding, and their offset needs time to turn into the unstable
 * direction. So the fit starts after dimension × delay samples, and for a smooth series no sooner than five of {@link
 * EmbeddingDelay}'s delays, about one orbit. It ends where the curve has done half of its remaining rise, or fall. A
 * curve that changes by less than 0.5 is fitted to its end. Distances below half the data's rounding step count as
 * that.
 *
 * <p>The cost is a few k-d trees, O(N log N) each, and work for each reference that hardly grows with N. A positive
 * slope does not prove chaos: correlated noise has one too.
 */
public final class LyapunovExponent implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int ORBIT = 5;
    private static final int HORIZON = 60;
    private static final int MAX_POINTS = 300;

    private final Settings settings;

    private LyapunovExponent(Settings settings) {
        this.settings = settings;
    }

    /** Returns the estimator that chooses its embedding and the range of its fit. */
    public static LyapunovExponent withDefaults() {
        return new LyapunovExponent(new Settings());
    }

    /** Sets the embedding dimension, up to 32; the default is that of {@link FalseNeighbours}. */
    public LyapunovExponent withDimension(int dimension) {
        return with(s -> s.setDimension(dimension));
    }

    /** Sets the delay in samples; the default is that of {@link EmbeddingDelay}. */
    public LyapunovExponent withDelay(int delay) {
        return with(s -> s.setDelay(delay));
    }

    /**
     * Sets the Theiler window: vectors at most this many samples apart are no neighbours. The default is ten of {@link
     * EmbeddingDelay}'s delays, or a tenth of the vectors if that is less; the limit is a quarter.
     */
    public LyapunovExponent withTheilerWindow(int samples) {
        return with(s -> s.setTheilerWindow(samples));
    }

    /** Sets the time between samples; the default is 1. */
    public LyapunovExponent withTimeStep(double timeStep) {
        return with(s -> s.timeStep = Checks.positive("timeStep", timeStep));
    }

    /** Sets the most vectors whose neighbours are sought, from 20 to a million; the default is 10,000. */
    public LyapunovExponent withReferences(int references) {
        return with(s -> s.setReferences(references));
    }

    /** Sets whether searches may use the current fork-join pool (the default). The result is the same. */
    public LyapunovExponent withParallel(boolean parallel) {
        return with(s -> s.parallel = parallel);
    }

    /** Sets the first and the last step of the fit, in samples after the neighbours meet. */
    public LyapunovExponent withFitRange(int from, int to) {
        return with(s -> {
            s.fitFrom = Checks.atLeast("from", from, 0);
            s.fitTo = (int) Checks.atLeast("to", to, from + 1L);
        });
    }

    /**
     * Estimates the exponent from 100 or more finite samples, not all equal. The embedding and the fit may together
     * span at most half of them.
     */
    public Result compute(double[] series) {
        var trajectory = new Trajectory(series);
        int delay = settings.delayFor(trajectory);
        int dimension = settings.dimensionFor(trajectory, delay);
        int room = trajectory.vectors(dimension, delay, 1) + 1 - (series.length + 1) / 2;
        boolean given = settings.fitTo > 0;
        if (settings.fitTo > room) {
            throw Checks.bad("the fit's end", settings.fitTo, "at most " + room + " for this series and embedding");
        }
        int scale = trajectory.delay().delay();
        int from = given
                ? settings.fitFrom
                : Math.min(room / 2, Math.max(dimension * delay, trajectory.isSmooth() ? ORBIT * scale : 0));
        long wanted =
                Math.max(2L * Math.max(from, settings.fitTo), Math.min((long) HORIZON * scale, series.length / 8));
        int horizon = Math.max(settings.fitTo, (int) Math.min(wanted, room));
        int vectors = trajectory.vectors(dimension, delay, horizon);
        int theiler = trajectory.theilerWindow(settings.theilerWindow, vectors);
        int[] references = Trajectory.spread(vectors, settings.references);
        int[] nearest = new DelayTree(trajectory.values, dimension, delay, vectors)
                .nearest(references, theiler, settings.parallel);
        int stride = (horizon + MAX_POINTS - 1) / MAX_POINTS;
        int[] steps = IntStream.rangeClosed(0, horizon)
                .filter(step -> step % stride == 0 || step == from || step == settings.fitTo)
                .toArray();
        var curve = new DivergenceCurve(trajectory, dimension, delay, references, nearest, steps, settings.parallel);
        int first = curve.indexOf(from);
        int last = given ? curve.indexOf(settings.fitTo) : curve.endOfFit(first);
        return new Result(curve, first, last, trajectory.sd, settings.timeStep, dimension, delay, theiler);
    }

    private LyapunovExponent with(Consumer<Settings> change) {
        return new LyapunovExponent(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return settings.describe("LyapunovExponent");
    }

    private static final class Settings extends EmbeddingSettings {
        private static final long serialVersionUID = 1L;

        int fitFrom;

        /** 0 when the range is to be chosen. */
        int fitTo;

        Settings() {
            super(10_000);
        }
    }

    /** The exponent, with its curve, its test and the settings that were used. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final int[] steps;
        private final double[] divergence;
        private final int first;
        private final int last;
        private final double slope;
        private final double slopeError;
        private final boolean diverges;
        private final int pairs;
        private final double timeStep;
        private final int dimension;
        private final int delay;
        private final int theilerWindow;

        private Result(
                DivergenceCurve curve,
                int first,
                int last,
                double sd,
                double timeStep,
                int dimension,
                int delay,
                int theilerWindow) {
            steps = curve.steps;
            divergence = Arrays.stream(curve.mean).map(y -> y + Math.log(sd)).toArray();
            SummaryStatistics slopes = curve.slopes(first, last);
            slope = slopes.getMean();
            slopeError = Math.sqrt(slopes.getVariance() / DivergenceCurve.BLOCKS);
            diverges = curve.risesFrom(first);
            pairs = curve.pairs;
            this.first = first;
            this.last = last;
            this.timeStep = timeStep;
            this.dimension = dimension;
            this.delay = delay;
            this.theilerWindow = theilerWindow;
        }

        /** Returns the exponent in nats per unit of time. It is negative where neighbours converge. */
        public double exponent() {
            return slope / timeStep;
        }

        /**
         * Returns the exponent's standard error, from the slopes of 20 blocks of pairs. It leaves out the bias of the
         * embedding and the range.
         */
        public double standardError() {
            return slopeError / timeStep;
        }

        /**
         * Returns the two-sided p of the t test, on those blocks, that the slope is 0. It is NaN if every block's is
         * exactly 0, as in a series that repeats itself.
         */
        public double pValue() {
            double t = slope / slopeError;
            return Double.isNaN(t) ? t : OneWayAnova.pValueOf(t * t, 1, DivergenceCurve.BLOCKS - 1);
        }

        /**
         * Returns whether the curve rises by 0.5 or more after the fit starts. If not, it shows no chaos, whatever p.
         */
        public boolean diverges() {
            return diverges;
        }

        /** Returns the times of the curve's points since the neighbours met. A long curve skips samples evenly. */
        public double[] times() {
            return Arrays.stream(steps).mapToDouble(step -> step * timeStep).toArray();
        }

        /** Returns the curve: the mean natural logarithm of the Euclidean distance, in the series' units. */
        public double[] divergence() {
            return divergence.clone();
        }

        /** Returns the fitted line at each of the times, and NaN outside its range. */
        public double[] fitted() {
            double intercept = IntStream.rangeClosed(first, last)
                    .mapToDouble(k -> divergence[k] - slope * steps[k])
                    .average()
                    .orElseThrow();
            return IntStream.range(0, steps.length)
                    .mapToDouble(k -> k < first || k > last ? Double.NaN : intercept + slope * steps[k])
                    .toArray();
        }

        /** Returns the first step of the fit, in samples. */
        public int fitFrom() {
            return steps[first];
        }

        /** Returns the last step of the fit, in samples. */
        public int fitTo() {
            return steps[last];
        }

        /** Returns the number of pairs of neighbours that were followed. */
        public int pairs() {
            return pairs;
        }

        /** Returns the time between samples. */
        public double timeStep() {
            return timeStep;
        }

        /** Returns the embedding dimension that was used. */
        public int dimension() {
            return dimension;
        }

        /** Returns the delay that was used. */
        public int delay() {
            return delay;
        }

        /** Returns the Theiler window that was used. */
        public int theilerWindow() {
            return theilerWindow;
        }

        @Override
        public String toString() {
            return Text.describe(
                    "LyapunovExponent",
                    "exponent",
                    exponent(),
                    "standardError",
                    standardError(),
                    "dimension",
                    dimension,
                    "delay",
                    delay,
                    "fit",
                    fitFrom() + ".." + fitTo());
        }
    }
}
