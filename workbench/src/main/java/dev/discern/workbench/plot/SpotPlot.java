package dev.discern.workbench.plot;

import dev.discern.linalg.Matrix;
import dev.discern.tracking.Scan;
import java.util.Arrays;
import java.util.List;

/** The picture of detections over a frame. */
public final class SpotPlot {
    private SpotPlot() {}

    /** Returns the plot of all scans' detections over an image, with those of the first scan in their own colour. */
    public static Plot of(Matrix image, List<Scan> scans) {
        int first = Math.min(1, scans.size());
        List<double[]> early = points(scans.subList(0, first));
        List<double[]> later = points(scans.subList(first, scans.size()));
        return Plot.of(early.size() + later.size() + " detections", "x", "y")
                .image(image)
                .size(800, 720)
                .points("later frames", axis(later, 0), axis(later, 1))
                .points("first frame", axis(early, 0), axis(early, 1));
    }

    private static List<double[]> points(List<Scan> scans) {
        return scans.stream().flatMap(scan -> Arrays.stream(scan.detections())).toList();
    }

    private static double[] axis(List<double[]> points, int axis) {
        return points.stream().mapToDouble(point -> point[axis]).toArray();
    }
}
