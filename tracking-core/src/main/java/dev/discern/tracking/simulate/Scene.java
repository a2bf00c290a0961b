package dev.discern.tracking.simulate;

import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import dev.discern.tracking.TrackPoint;
import java.io.Serializable;
import java.util.List;

/**
 * A simulated recording.
 *
 * @param scans what the sensor reported, in order of time
 * @param truth where each target was at each scan
 */
public record Scene(List<Scan> scans, List<TrackPoint> truth) implements Serializable {
    /** Copies both lists. */
    public Scene {
        scans = List.copyOf(scans);
        truth = List.copyOf(truth);
    }

    @Override
    public String toString() {
        long targets = truth.stream().mapToLong(TrackPoint::id).distinct().count();
        return Text.describe("Scene", "scans", scans.size(), "targets", targets);
    }
}
