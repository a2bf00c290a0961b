package dev.discern.tracking.associate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The analog validation matrix of Fisher and Casasent ("Fast JPDA multitarget tracking algorithm", 1989): each track's
 * weight for being missed and for each detection in its gate. The weight of a joint event is the product of one weight
 * per track. Immutable, and stored sparsely.
 */
public final class ValidationMatrix {
    // Track i's pairs are start[i] up to start[i + 1], in rising order of detection. Their weights are above 0.
    final int detections;
    final double[] missed;
    final int[] start;
    final int[] detection;
    final double[] weight;

    ValidationMatrix(int detections, double[] missed, int[] start, int[] detection, double[] weight) {
        this.detections = detections;
        this.missed = missed;
        this.start = start;
        this.detection = detection;
        this.weight = weight;
    }

    /** Returns the matrix with a row per track: column 0 is its weight for being missed, 1 + j for detection j. */
    public static ValidationMatrix of(double[][] weights) {
        int tracks = Checks.present("weights", weights).length;
        int width = tracks == 0 ? 1 : Checks.present("weights[0]", weights[0]).length;
        Checks.points("weights", weights, Checks.atLeast("the length of weights[0]", width, 1));
        var rows = new ValidationRows(tracks, width - 1);
        for (int i = 0; i < tracks; i++) {
            for (int j = 0; j < width; j++) {
                if (weights[i][j] < 0) {
                    throw Checks.bad("weights[" + i + "][" + j + "]", weights[i][j], "at least 0");
                }
                if (j > 0) {
                    rows.add(j - 1, weights[i][j]);
                }
            }
            rows.endTrack(weights[i][0]);
        }
        return rows.build();
    }

    /** Returns the number of tracks. */
    public int tracks() {
        return missed.length;
    }

    /** Returns the number of detections. */
    public int detections() {
        return detections;
    }

    /** Returns a track's weight for being missed. */
    public double missed(int track) {
        return missed[Checks.index("track", track, tracks())];
    }

    /** Returns a track's weight for a detection, which is 0 outside its gate. */
    public double weight(int track, int detection) {
        int pair = pair(track, detection);
        return pair < 0 ? 0 : weight[pair];
    }

    /** Returns the detections for which a track has a weight above 0, in rising order. */
    public int[] gated(int track) {
        return Arrays.copyOfRange(detection, start[Checks.index("track", track, tracks())], start[track + 1]);
    }

    /** Returns the groups of tracks that compete for detections. Each group can be solved on its own. */
    public List<Cluster> clusters() {
        List<Cluster> clusters = new ArrayList<>();
        Cluster.split(this, clusters::add);
        return List.copyOf(clusters);
    }

    /** The position of a pair in the sparse arrays, or a negative number. */
    int pair(int track, int index) {
        Checks.index("track", track, tracks());
        Checks.index("detection", index, detections);
        return Arrays.binarySearch(detection, start[track], start[track + 1], index);
    }

    @Override
    public String toString() {
        return Text.describe("ValidationMatrix", "tracks", tracks(), "detections", detections, "pairs", weight.length);
    }
}
