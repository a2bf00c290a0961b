package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Chooses the delay of an embedding. Immutable and thread-safe.
 *
 * <p>The delay is the first minimum of the mutual information between a sample and a later one (Fraser and Swinney,
 * "Independent coordinates for strange attractors from mutual information", 1986), or the last lag before their
 * correlation falls below 1/e if that comes sooner. The second rule gives a map, whose information only falls, the
 * delay 1.
 *
 * <p>Lags are tried one by one up to 40, and then 5% apart, up to N / 20. Each uses at most 20,000 pairs, spread over
 * the series, in a histogram where a value is shared between the two nearest bins.
 */
public final class EmbeddingDelay implements Serializable {
    static final double DECORRELATED = 1 / Math.E;

    private static final long serialVersionUID = 1L;

    private static final int PAIRS = 20_000;

    /** A minimum must be the lowest value up to this multiple of its lag, so that a ripple is none. */
    private static final double LOOK_AHEAD = 1.25;

    private final int bins;

    private EmbeddingDelay(int bins) {
        this.bins = bins;
    }

    /** Returns the rule with 32 bins on each axis. */
    public static EmbeddingDelay withDefaults() {
        return new EmbeddingDelay(32);
    }

    /** Sets the bins on each axis of the histogram, from 2 to 256. */
    public EmbeddingDelay withBins(int bins) {
        return new EmbeddingDelay(Checks.between("bins", bins, 2, 256));
    }

    /** Chooses the delay for 100 or more finite samples, not all equal. */
    public Result compute(double[] series) {
        return compute(new Trajectory(series));
    }

    Result compute(Trajectory trajectory) {
        double[] x = trajectory.values;
        int most = x.length / 20;
        int[] lags = IntStream.iterate(1, lag -> lag <= most, lag -> lag + Math.max(1, lag / 20))
                .toArray();
        int[] starts = Trajectory.spread(x.length - most, PAIRS);
        var range = Arrays.stream(x).summaryStatistics();
        double[] information = new double[lags.length];
        double[] correlation = new double[lags.length];
        int best = 0;
        int tried = 0;
        boolean decorrelated = false;
        for (; tried < lags.length && lags[tried] <= LOOK_AHEAD * lags[best] + 1; tried++) {
            information[tried] = information(x, starts, lags[tried], range.getMin(), range.getMax());
            correlation[tried] = correlation(x, starts, lags[tried]);
            decorrelated |= correlation[tried] < DECORRELATED;
            if (!decorrelated && information[tried] < information[best]) {
                best = tried;
            }
        }
        return new Result(
                lags[best],
                Arrays.copyOf(lags, tried),
                Arrays.copyOf(information, tried),
                Arrays.copyOf(correlation, tried));
    }

    private static double correlation(double[] x, int[] starts, int lag) {
        var pairs = new SimpleRegression();
        for (int start : starts) {
            pairs.addData(x[start], x[start + lag]);
        }
        return pairs.getR();
    }

    private double information(double[] x, int[] starts, int lag, double least, double most) {
        double[] joint = new double[bins * bins];
        double scale = (bins - 1) / (most - least);
        for (int start : starts) {
            double u = (x[start] - least) * scale;
            double v = (x[start + lag] - least) * scale;
            int i = Math.min(bins - 2, (int) u);
            int j = Math.min(bins - 2, (int) v);
            joint[i * bins + j] += (i + 1 - u) * (j + 1 - v);
            joint[i * bins + j + 1] += (i + 1 - u) * (v - j);
            joint[(i + 1) * bins + j] += (u - i) * (j + 1 - v);
            joint[(i + 1) * bins + j + 1] += (u - i) * (v - j);
        }
        double[] rows = new double[bins];
        double[] columns = new double[bins];
        for (int cell = 0; cell < joint.length; cell++) {
            rows[cell / bins] += joint[cell];
            columns[cell % bins] += joint[cell];
        }
        return entropy(rows, starts.length) + entropy(columns, starts.length) - entropy(joint, starts.length);
    }

    private static double entropy(double[] weights, double total) {
        return Arrays.stream(weights)
                .filter(w -> w / total > 0)
                .map(w -> -w / total * Math.log(w / total))
                .sum();
    }

    @Override
    public String toString() {
        return Text.describe("EmbeddingDelay", "bins", bins);
    }

    /** The delay, with the curves that it comes from. They end soon after it. */
    public static final class Result implements Serializable {
        private static final long serialVersionUID = 1L;

        private final int delay;
        private final int[] lags;
        private final double[] information;
        private final double[] correlation;

        private Result(int delay, int[] lags, double[] information, double[] correlation) {
            this.delay = delay;
            this.lags = lags;
            this.information = information;
            this.correlation = correlation;
        }

        /** Returns the delay in samples. It is the last lag tried if neither rule applies before that. */
        public int delay() {
            return delay;
        }

        /** Returns the lags that were tried, from 1. */
        public int[] lags() {
            return lags.clone();
        }

        /** Returns the mutual information at each lag, in nats. */
        public double[] mutualInformation() {
            return information.clone();
        }

        /** Returns the correlation at each lag. */
        public double[] autocorrelation() {
            return correlation.clone();
        }

        @Override
        public String toString() {
            return Text.describe("EmbeddingDelay", "delay", delay, "mutualInformation", information);
        }
    }
}
