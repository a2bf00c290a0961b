package dev.discern.apen;

import dev.discern.linalg.internal.Parallel;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/** The entropies of a recording, window by window, from {@link SlidingEntropy#compute}. Immutable. */
public final class EntropyTrace implements Serializable {
    private static final long serialVersionUID = 1L;

    /** From this step on, counting each window afresh is quicker than following every sample. */
    private static final int RECOUNT_FROM = 200;

    private static final long PARALLEL_FROM = 100_000;

    private final int[] samples;
    private final double[] apen;
    private final double[] sampen;
    private final double[] rate;

    EntropyTrace(SlidingSettings settings, double[] series, int rows) {
        samples = new int[rows];
        Arrays.setAll(samples, row -> settings.window + row * settings.step);
        apen = new double[rows];
        sampen = new double[rows];
        rate = new double[rows];
        if (settings.incremental() && settings.step < RECOUNT_FROM) {
            follow(new EntropyMonitor(settings), series);
        } else {
            recount(settings, series);
        }
    }

    private void follow(EntropyMonitor monitor, double[] series) {
        int seen = 0;
        for (int row = 0; row < samples.length; row++) {
            while (seen < samples[row]) {
                monitor.update(series[seen++]);
            }
            apen[row] = monitor.apen();
            sampen[row] = monitor.sampen();
            rate[row] = monitor.rate();
        }
    }

    private void recount(SlidingSettings settings, double[] series) {
        var approximate = new ApproximateEntropy(settings.templates);
        var sample = new SampleEntropy(settings.templates);
        int window = settings.window;
        int lag = settings.rateLag();
        boolean parallel = settings.templates.parallel() && (long) samples.length * window >= PARALLEL_FROM;
        Parallel.forEach(samples.length, parallel, () -> row -> {
            double[] part = Arrays.copyOfRange(series, samples[row] - window, samples[row]);
            apen[row] = approximate.compute(part).value();
            sampen[row] = sample.compute(part).value();
        });
        Parallel.forEach(samples.length, parallel, () -> row -> {
            int end = samples[row] - lag;
            double earlier = Double.NaN;
            if (end >= window) {
                earlier = lag % settings.step == 0
                        ? apen[row - lag / settings.step]
                        : approximate
                                .compute(Arrays.copyOfRange(series, end - window, end))
                                .value();
            }
            rate[row] = settings.rate(apen[row], earlier);
        });
    }

    /** Returns the number of windows. */
    public int size() {
        return samples.length;
    }

    /** Returns the number of samples seen at the end of each window. */
    public int[] samples() {
        return samples.clone();
    }

    /** Returns each window's {@link ApproximateEntropy}. */
    public double[] apen() {
        return apen.clone();
    }

    /** Returns each window's {@link SampleEntropy}, which can be infinite or NaN. */
    public double[] sampen() {
        return sampen.clone();
    }

    /** Returns the change of ApEn per unit of time, which is NaN where no full window lies the rate's lag before. */
    public double[] rate() {
        return rate.clone();
    }

    @Override
    public String toString() {
        return Text.describe("EntropyTrace", "windows", size(), "apen", apen);
    }
}
