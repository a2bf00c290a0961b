package dev.discern.workbench.plot;

import dev.discern.linalg.Matrix;
import dev.discern.tracking.initiate.HoughGrid;
import dev.discern.tracking.initiate.HoughLine;
import dev.discern.tracking.initiate.HoughPlane;
import java.util.Arrays;
import java.util.List;

/** The pictures of a Hough transform. */
public final class HoughPlot {
    private static final int MOST_LINES = 50;

    private HoughPlot() {}

    /** Returns the accumulator with the first 50 lines marked. Its ρ is measured from the grid's centre. */
    public static Plot plane(HoughPlane plane, List<HoughLine> lines) {
        HoughGrid grid = plane.grid();
        Plot plot = Plot.of("Votes", "θ in degrees", "ρ from the centre")
                .heatMap(
                        plane.accumulator().transpose(),
                        0,
                        Math.toDegrees(grid.theta(grid.angles() - 1)),
                        -grid.radius(),
                        grid.radius());
        List<HoughLine> shown = lines.subList(0, Math.min(lines.size(), MOST_LINES));
        return shown.isEmpty()
                ? plot
                : plot.points(
                        "peaks",
                        shown.stream()
                                .mapToDouble(line -> Math.toDegrees(line.theta()))
                                .toArray(),
                        shown.stream()
                                .mapToDouble(line -> -line.across(grid.centreX(), grid.centreY()))
                                .toArray());
    }

    /** Returns the first 50 lines over the points, of which there must be some. */
    public static Plot lines(double[][] points, List<HoughLine> lines) {
        double[] x = Arrays.stream(points).mapToDouble(point -> point[0]).toArray();
        double[] y = Arrays.stream(points).mapToDouble(point -> point[1]).toArray();
        var across = Arrays.stream(x).summaryStatistics();
        var up = Arrays.stream(y).summaryStatistics();
        double margin = 0.02 * Math.hypot(across.getMax() - across.getMin(), up.getMax() - up.getMin());
        return draw(
                titled(lines).faintPoints("points", x, y),
                lines,
                new double[] {across.getMin() - margin, up.getMin() - margin},
                new double[] {across.getMax() + margin, up.getMax() + margin});
    }

    /** Returns the first 50 lines over an image. */
    public static Plot lines(Matrix image, List<HoughLine> lines) {
        return draw(titled(lines).image(image), lines, new double[] {-0.5, -0.5}, new double[] {
            image.columns() - 0.5, image.rows() - 0.5
        });
    }

    private static Plot titled(List<HoughLine> lines) {
        return Plot.of(lines.size() + (lines.size() == 1 ? " line" : " lines"), "x", "y");
    }

    /** Draws the part of each line that lies in a box. */
    private static Plot draw(Plot plot, List<HoughLine> lines, double[] low, double[] high) {
        for (HoughLine line : lines.subList(0, Math.min(lines.size(), MOST_LINES))) {
            double[] foot = line.point(0);
            double[] direction = {-Math.sin(line.theta()), Math.cos(line.theta())};
            double from = Double.NEGATIVE_INFINITY;
            double to = Double.POSITIVE_INFINITY;
            for (int axis = 0; axis < 2; axis++) {
                double a = (low[axis] - foot[axis]) / direction[axis];
                double b = (high[axis] - foot[axis]) / direction[axis];
                from = Math.max(from, Math.min(a, b));
                to = Math.min(to, Math.max(a, b));
            }
            if (from < to) {
                double[] start = line.point(from);
                double[] end = line.point(to);
                plot.dashed("", new double[] {start[0], end[0]}, new double[] {start[1], end[1]});
            }
        }
        return plot;
    }
}
