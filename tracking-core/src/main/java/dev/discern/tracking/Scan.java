package dev.discern.tracking;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.IndexSort;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The detections made at one time, of which there may be none. Immutable. */
public final class Scan implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double time;
    final double[][] points;

    private Scan(double time, double[][] points) {
        this.time = time;
        this.points = points;
    }

    /** Returns the scan with these detections, each a point of the same dimension. */
    public static Scan of(double time, double[]... detections) {
        if (Checks.present("detections", detections).length > 0) {
            Checks.points("detections", detections, Checks.present("detections[0]", detections[0]).length);
        }
        return new Scan(Checks.finite("time", time) + 0.0, copy(detections));
    }

    /** Groups detections, given in any order, into one scan for each distinct time, earliest first. */
    public static List<Scan> group(double[] times, double[][] detections) {
        Checks.vector("times", times, Checks.present("detections", detections).length);
        int[] order = IndexSort.order(times);
        List<Scan> scans = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < order.length; k++) {
            points.add(detections[order[k]]);
            if (k + 1 == order.length || times[order[k + 1]] != times[order[k]]) {
                scans.add(of(times[order[k]], points.toArray(double[][]::new)));
                points.clear();
            }
        }
        return List.copyOf(scans);
    }

    /** Returns the time. */
    public double time() {
        return time;
    }

    /** Returns the detections as {@code [detection][axis]}. */
    public double[][] detections() {
        return copy(points);
    }

    private static double[][] copy(double[][] points) {
        return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return Text.describe("Scan", "time", time, "detections", points.length);
    }
}
