package dev.discern.workbench.plot;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.IndexSort;
import dev.discern.linalg.internal.Text;
import dev.discern.orientation.AbsoluteOrientation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a fit of matched points: the moved model over the data, beside each pair's residual. */
public final class AlignmentPlot {
    private static final int WIDTH = 600;
    private static final int HEIGHT = 520;

    private AlignmentPlot() {}

    /**
     * Returns the figure for a fit of these points, on the two axes along which the data reach furthest. Outliers are
     * given by index.
     */
    public static Figure of(double[][] model, double[][] data, AbsoluteOrientation.Result fit, int... outliers) {
        int d = fit.transform().dimension();
        double[] residuals = fit.residuals();
        Checks.length("model", Checks.points("model", model, d).length, residuals.length);
        Checks.length("data", Checks.points("data", data, d).length, residuals.length);
        boolean[] isOutlier = new boolean[data.length];
        for (int outlier : outliers) {
            isOutlier[Checks.index("an outlier", outlier, data.length)] = true;
        }
        int[] inliers =
                IntStream.range(0, data.length).filter(i -> !isOutlier[i]).toArray();
        int[] widest = IndexSort.order(IntStream.range(0, d)
                .mapToDouble(axis -> {
                    var range = Arrays.stream(column(data, inliers, axis)).summaryStatistics();
                    return range.getMin() - range.getMax();
                })
                .toArray());
        int across = Math.min(widest[0], widest[1]);
        int up = Math.max(widest[0], widest[1]);
        double[][] moved = fit.transform().apply(model);
        int[] all = IntStream.range(0, data.length).toArray();
        Plot overlay = Plot.of("The model, moved onto the data", name(across, d), name(up, d))
                .faintPoints("data", column(data, all, across), column(data, all, up))
                .points("model", column(moved, inliers, across), column(moved, inliers, up));
        double[][] numbered = IntStream.of(all)
                .mapToObj(i -> new double[] {i + 1, residuals[i]})
                .toArray(double[][]::new);
        Plot errors = Plot.of("RMSD " + Text.number(fit.rmsd()), "pair", "residual")
                .points(
                        outliers.length > 0 ? "inliers" : "pairs",
                        column(numbered, inliers, 0),
                        column(numbered, inliers, 1));
        if (outliers.length > 0) {
            overlay.points("model, outliers", column(moved, outliers, across), column(moved, outliers, up));
            errors.points("outliers", column(numbered, outliers, 0), column(numbered, outliers, 1));
        }
        return Figure.grid(2, List.of(overlay.size(WIDTH, HEIGHT), errors.size(WIDTH, HEIGHT)));
    }

    private static String name(int axis, int dimension) {
        return dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
    }

    private static double[] column(double[][] points, int[] rows, int axis) {
        return IntStream.of(rows).mapToDouble(row -> points[row][axis]).toArray();
    }
}
