package dev.discern.workbench.plot;

import dev.discern.linalg.internal.Checks;
import dev.discern.optics.AccuracySweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The results of an {@link AccuracySweep}: a row for each kind of score, against bits and against light. */
public final class SweepPlot {
    private SweepPlot() {}

    /** Returns the figure. A dashed line is the worst score that counts as good enough. */
    public static Figure of(List<AccuracySweep.Result> results) {
        Checks.atLeast(
                "the number of results", Checks.present("results", results).size(), 1);
        Map<String, List<Plot>> rows = new LinkedHashMap<>();
        for (AccuracySweep.Result result : results) {
            Labels labels = labels(result.task());
            List<Plot> row = rows.computeIfAbsent(
                    labels.title,
                    title -> List.of(
                            Plot.of(title + " by resolution", "bits", labels.axis)
                                    .size(560, 320),
                            Plot.of(title + " by light", "laser power, log₁₀ W", labels.axis)
                                    .size(560, 320)));
            draw(
                    row.get(0),
                    labels.series,
                    Arrays.stream(result.bits()).asDoubleStream().toArray(),
                    result.scoresByBits(),
                    result);
            draw(
                    row.get(1),
                    labels.series,
                    Arrays.stream(result.powers()).map(Math::log10).toArray(),
                    result.scoresByPower(),
                    result);
        }
        List<Plot> plots = new ArrayList<>();
        rows.values().forEach(plots::addAll);
        return Figure.grid(2, plots);
    }

    private static void draw(Plot plot, String name, double[] x, double[] scores, AccuracySweep.Result result) {
        boolean error = result.task() == AccuracySweep.Task.ASSOCIATION_ERROR;
        double[] y = error ? Arrays.stream(scores).map(Math::log10).toArray() : scores;
        double[] limit = new double[x.length];
        Arrays.fill(limit, error ? Math.log10(result.limit()) : result.limit());
        plot.line(name, x, y).points(name, x, y).dashed(name, x, limit);
    }

    private record Labels(String title, String axis, String series) {}

    private static Labels labels(AccuracySweep.Task task) {
        return switch (task) {
            case LETTERS_SPACE_INTEGRATING -> new Labels("Letters", "share named", "space-integrating");
            case LETTERS_TIME_INTEGRATING -> new Labels("Letters", "share named", "time-integrating");
            case TRACKS_FOUND -> new Labels("Track initiation", "share found", "prism");
            case ASSOCIATION_ERROR -> new Labels("Association", "log₁₀ of the largest error", "JPDA");
            case MOTA -> new Labels("Tracking", "MOTA", "JPDA");
            case NETWORK_SUCCESS -> new Labels("Neural tracker", "share solved", "4 targets");
        };
    }
}
