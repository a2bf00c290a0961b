package dev.discern.workbench.plot;

import dev.discern.linalg.internal.Checks;
import dev.discern.sdt.SequentialBounds;
import java.util.stream.IntStream;

/** The picture of a sequential test. */
public final class WalkPlot {
    private WalkPlot() {}

    /** Draws the summed log-likelihood ratio after 0, 1, 2 and more samples, between its bounds. */
    public static Plot of(double[] walk, SequentialBounds bounds) {
        double[] samples = IntStream.range(0, Checks.present("walk", walk).length)
                .asDoubleStream()
                .toArray();
        double[] ends = {0, Math.max(1, 1.1 * (walk.length - 1))};
        return Plot.of("Sequential test", "samples", "log-likelihood ratio")
                .line("evidence", samples, walk)
                .dashed("choose H1 above", ends, new double[] {bounds.upper(), bounds.upper()})
                .dashed("choose H0 below", ends, new double[] {bounds.lower(), bounds.lower()});
    }
}
