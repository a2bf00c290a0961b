package dev.discern.tracking.associate;

import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import java.util.function.Consumer;

/** Tracks that are linked through shared detections, with all the detections that they gate. Immutable. */
public final class Cluster {
    // Both are in breadth-first order, so the last of each lies at the cluster's rim.
    final int[] trackIndices;
    final int[] detectionIndices;

    /** Rows and columns follow the two arrays above; a row's edges follow the track's pairs. */
    final Bipartite graph;

    private Cluster(ValidationMatrix matrix, int[] tracks, int[] detections, int[] local) {
        trackIndices = tracks;
        detectionIndices = detections;
        int[] start = new int[tracks.length + 1];
        double[] missed = new double[tracks.length];
        for (int i = 0; i < tracks.length; i++) {
            start[i + 1] = start[i] + matrix.start[tracks[i] + 1] - matrix.start[tracks[i]];
            missed[i] = matrix.missed[tracks[i]];
        }
        int[] column = new int[start[tracks.length]];
        double[] weight = new double[column.length];
        for (int i = 0; i < tracks.length; i++) {
            for (int e = start[i], pair = matrix.start[tracks[i]]; e < start[i + 1]; e++, pair++) {
                column[e] = local[matrix.detection[pair]];
                weight[e] = matrix.weight[pair];
            }
        }
        graph = Bipartite.ofTracks(start, column, weight, missed, detections.length);
    }

    /** Hands over each cluster as it is found, so that they need not all be in memory at once. */
    static void split(ValidationMatrix matrix, Consumer<Cluster> found) {
        Bipartite byDetection = Bipartite.ofTracks(
                        matrix.start, matrix.detection, matrix.weight, matrix.missed, matrix.detections)
                .transposed();
        boolean[] seen = new boolean[matrix.tracks()];
        int[] tracks = new int[matrix.tracks()];
        int[] detections = new int[matrix.detections];
        int[] local = new int[matrix.detections];
        Arrays.fill(local, -1);

        for (int first = 0; first < seen.length; first++) {
            if (seen[first]) {
                continue;
            }
            seen[first] = true;
            tracks[0] = first;
            int size = 1;
            int width = 0;
            for (int next = 0; next < size; next++) {
                for (int pair = matrix.start[tracks[next]]; pair < matrix.start[tracks[next] + 1]; pair++) {
                    int j = matrix.detection[pair];
                    if (local[j] >= 0) {
                        continue;
                    }
                    local[j] = width;
                    detections[width++] = j;
                    for (int e = byDetection.start[j]; e < byDetection.start[j + 1]; e++) {
                        if (!seen[byDetection.column[e]]) {
                            seen[byDetection.column[e]] = true;
                            tracks[size++] = byDetection.column[e];
                        }
                    }
                }
            }
            found.accept(new Cluster(matrix, Arrays.copyOf(tracks, size), Arrays.copyOf(detections, width), local));
        }
    }

    /** Returns the indices of the tracks, in rising order. */
    public int[] tracks() {
        return Arrays.stream(trackIndices).sorted().toArray();
    }

    /** Returns the indices of the detections, in rising order. */
    public int[] detections() {
        return Arrays.stream(detectionIndices).sorted().toArray();
    }

    @Override
    public String toString() {
        return Text.describe("Cluster", "tracks", trackIndices.length, "detections", detectionIndices.length);
    }
}
