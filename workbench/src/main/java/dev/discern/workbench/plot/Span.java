package dev.discern.workbench.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.knowm.xchart.XYSeries;

/** The range of the data along one axis, and about how many pixels it gets. */
record Span(double least, double most, boolean logarithmic, double pixels) {
    private static final double DASH = 6;
    private static final double GAP = 5;
    private static final double PLOT_AREA = 0.7;

    static Span of(List<XYSeries> series, Function<XYSeries, double[]> axis, boolean logarithmic, int chartPixels) {
        DoubleSummaryStatistics range = series.stream()
                .map(axis)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        return new Span(range.getMin(), range.getMax(), logarithmic, PLOT_AREA * chartPixels);
    }

    /** XChart starts the dash pattern anew in each segment, so where segments are short the gaps are cut by hand. */
    static void cutDashes(XYSeries line, Span across, Span down) {
        double[] x = line.getXData();
        double[] y = line.getYData();
        double[] lengths = new double[x.length];
        for (int i = 1; i < x.length; i++) {
            lengths[i] = Math.hypot(across.between(x[i - 1], x[i]), down.between(y[i - 1], y[i]));
        }
        double along = 0;
        for (int i = 1; i + 1 < x.length; i++) {
            along += lengths[i] < DASH ? lengths[i] : 0;
            if (along >= DASH + lengths[i] && lengths[i] < DASH && lengths[i + 1] < DASH) {
                y[i] = Double.NaN;
                along = along + lengths[i + 1] >= DASH + GAP ? 0 : along;
            }
        }
    }

    /** A value inside the range that lies on no even grid. */
    double offGrid() {
        return Math.min(most, least + (most / Math.PI - least / Math.PI));
    }

    private double between(double from, double to) {
        double step = logarithmic ? Math.log(to / from) / Math.log(most / least) : (to - from) / (most - least);
        return from == to ? 0 : pixels * step;
    }
}
