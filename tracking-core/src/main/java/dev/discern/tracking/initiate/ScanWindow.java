package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import dev.discern.tracking.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The checked scans of one call to an initiator, and which of their detections a track has claimed. */
final class ScanWindow {
    final double[] times;

    /** {@code [scan][detection][axis]}. */
    final double[][][] points;

    /** The detections of all scans. */
    final double[][] composite;

    /** 0 if there are no detections. */
    final int axes;

    private final boolean[][] claimed;

    ScanWindow(List<Scan> scans) {
        times = new double[Checks.present("scans", scans).size()];
        points = new double[times.length][][];
        claimed = new boolean[times.length][];
        int k = 0;
        for (Scan scan : scans) {
            times[k] = Checks.present("a scan", scan).time();
            if (k > 0 && times[k] <= times[k - 1]) {
                throw Checks.bad(
                        "the time of scans[" + k + "]", times[k], "later than the one before, " + times[k - 1]);
            }
            points[k] = scan.detections();
            claimed[k] = new boolean[points[k].length];
            k++;
        }
        composite = Arrays.stream(points).flatMap(Arrays::stream).toArray(double[][]::new);
        axes = composite.length == 0 ? 0 : Checks.atLeast("the length of a detection", composite[0].length, 1);
        for (k = 0; k < points.length; k++) {
            Checks.points("the detections of scans[" + k + "]", points[k], axes);
        }
    }

    int last() {
        return times.length - 1;
    }

    double duration() {
        return times[last()] - times[0];
    }

    /** The width of the detections' bounding box. */
    double extent(int axis) {
        var range = Arrays.stream(composite).mapToDouble(point -> point[axis]).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** A track's detections, before it has any. */
    int[] none() {
        int[] detections = new int[times.length];
        Arrays.fill(detections, -1);
        return detections;
    }

    boolean isClaimed(int scan, int detection) {
        return detection >= 0 && claimed[scan][detection];
    }

    long countClaimed(int[] detections) {
        return IntStream.range(0, times.length)
                .filter(k -> isClaimed(k, detections[k]))
                .count();
    }

    void claim(int[] detections) {
        for (int k = 0; k < detections.length; k++) {
            if (detections[k] >= 0) {
                claimed[k][detections[k]] = true;
            }
        }
    }
}
