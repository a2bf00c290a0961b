package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Multiscale entropy (Costa, Goldberger and Peng, "Multiscale entropy analysis of complex physiologic time series",
 * 2002). Immutable and thread-safe.
 *
 * <p>At scale s the series is replaced by the means of its successive blocks of s samples, without a last incomplete
 * one, and the {@link SampleEntropy} of those is taken. All scales use the r of the original series. Together they cost
 * about twice the first.
 */
public final class MultiscaleEntropy implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int scales;
    private final TemplateSettings settings;

    private MultiscaleEntropy(int scales, TemplateSettings settings) {
        this.scales = scales;
        this.settings = settings;
    }

    /** Returns the estimator for scales 1 to this, with m = 2, delay 1 and r = 0.2 population SD. */
    public static MultiscaleEntropy of(int scales) {
        return new MultiscaleEntropy(Checks.atLeast("scales", scales, 1), TemplateSettings.DEFAULTS);
    }

    /** Sets m, the length of the shorter templates. */
    public MultiscaleEntropy withDimension(int dimension) {
        return new MultiscaleEntropy(scales, settings.withDimension(dimension));
    }

    /** Sets τ, the number of block means from one element of a template to the next. */
    public MultiscaleEntropy withDelay(int delay) {
        return new MultiscaleEntropy(scales, settings.withDelay(delay));
    }

    /** Sets when two samples match. An SD is that of the original series. */
    public MultiscaleEntropy withTolerance(Tolerance tolerance) {
        return new MultiscaleEntropy(scales, settings.withTolerance(tolerance));
    }

    /** Sets whether a long series may use the current fork-join pool (the default). The result is the same. */
    public MultiscaleEntropy withParallel(boolean parallel) {
        return new MultiscaleEntropy(scales, settings.withParallel(parallel));
    }

    /** Computes the entropies of finite samples, enough of them for mτ + 2 blocks at the largest scale. */
    public Result compute(double[] series) {
        int blocks = Checks.present("series", series).length - settings.longTemplates(series, 2) + 2;
        if (scales > series.length / blocks) {
            throw Checks.bad(
                    "scales", scales, "at most " + series.length / blocks + " for " + series.length + " samples");
        }
        var entropy =
                new SampleEntropy(settings.withTolerance(settings.tolerance().fixedFrom(series)));
        return new Result(IntStream.rangeClosed(1, scales)
                .mapToObj(scale -> entropy.compute(blockMeans(series, scale)))
                .toList());
    }

    private static double[] blockMeans(double[] series, int scale) {
        double[] means = new double[series.length / scale];
        for (int block = 0; block < means.length; block++) {
            double sum = 0;
            double small = 0;
            for (int i = block * scale; i < (block + 1) * scale; i++) {
                sum += series[i];
                small += series[i] * 0x1p-32;
            }
            means[block] = Double.isFinite(sum) ? sum / scale : small / scale * 0x1p32;
        }
        return means;
    }

    @Override
    public String toString() {
        return Text.describe(
                "MultiscaleEntropy",
                "scales",
                scales,
                "dimension",
                settings.dimension(),
                "delay",
                settings.delay(),
                "tolerance",
                settings.tolerance());
    }

    /**
     * The entropies, with their r and counts.
     *
     * @param byScale the result at each scale, from scale 1
     */
    public record Result(List<SampleEntropy.Result> byScale) implements Serializable {
        /** Keeps a copy of the list. */
        public Result {
            byScale = List.copyOf(byScale);
        }

        /** Returns the entropy at each scale, from scale 1. One without matches is infinite or NaN. */
        public double[] values() {
            return byScale.stream().mapToDouble(SampleEntropy.Result::value).toArray();
        }

        /** Returns the sum of the entropies. */
        public double complexityIndex() {
            return Arrays.stream(values()).sum();
        }

        @Override
        public String toString() {
            return Text.describe("MultiscaleEntropy", "values", values(), "complexityIndex", complexityIndex());
        }
    }
}
