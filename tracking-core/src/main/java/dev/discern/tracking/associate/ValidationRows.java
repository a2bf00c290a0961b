package dev.discern.tracking.associate;

import java.util.Arrays;

/** Collects a {@link ValidationMatrix} track by track. */
final class ValidationRows {
    static final int MAX_PAIRS = 1 << 24;

    private final int detections;
    private final double[] missed;
    private final int[] start;
    private int[] detection;
    private double[] weight;
    private int tracks;
    private int pairs;

    ValidationRows(int tracks, int detections) {
        this.detections = detections;
        missed = new double[tracks];
        start = new int[tracks + 1];
        detection = new int[tracks + 16];
        weight = new double[tracks + 16];
    }

    /** Adds a pair to the current track, in rising order of detection. */
    void add(int index, double value) {
        if (value == 0) {
            return;
        }
        if (pairs >= MAX_PAIRS) {
            throw new IllegalArgumentException("more than " + MAX_PAIRS + " pairs of track and detection are gated: "
                    + "narrow the gates (less noise, or less spread in a new track's speed), or split the scene");
        }
        if (pairs == weight.length) {
            detection = Arrays.copyOf(detection, Math.min(2 * pairs, MAX_PAIRS));
            weight = Arrays.copyOf(weight, detection.length);
        }
        detection[pairs] = index;
        weight[pairs++] = value;
    }

    void endTrack(double missedWeight) {
        missed[tracks++] = missedWeight;
        start[tracks] = pairs;
    }

    ValidationMatrix build() {
        return new ValidationMatrix(
                detections, missed, start, Arrays.copyOf(detection, pairs), Arrays.copyOf(weight, pairs));
    }
}
