package dev.discern.tracking;

import dev.discern.linalg.internal.Text;
import dev.discern.tracking.associate.AssociationMethod;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The confirmed tracks of one scan, or of a whole recording.
 *
 * @param estimates in order of time, then of id
 * @param methods how many clusters each method of association solved
 */
public record Tracks(List<TrackEstimate> estimates, Map<AssociationMethod, Long> methods) implements Serializable {
    private static final Comparator<TrackEstimate> ORDER =
            Comparator.comparingDouble(TrackEstimate::time).thenComparingLong(TrackEstimate::id);

    /** Copies both, and sorts the estimates. */
    public Tracks {
        estimates = estimates.stream().sorted(ORDER).toList();
        Map<AssociationMethod, Long> counts = new EnumMap<>(AssociationMethod.class);
        counts.putAll(methods);
        methods = Collections.unmodifiableMap(counts);
    }

    /** Returns each track's estimates in order of time. */
    public SortedMap<Long, List<TrackEstimate>> byId() {
        SortedMap<Long, List<TrackEstimate>> tracks = new TreeMap<>();
        for (TrackEstimate estimate : estimates) {
            tracks.computeIfAbsent(estimate.id(), id -> new ArrayList<>()).add(estimate);
        }
        return tracks;
    }

    /** Returns each estimate as a {@link TrackEstimate#point}, for scoring. */
    public List<TrackPoint> points(int axes) {
        return estimates.stream().map(estimate -> estimate.point(axes)).toList();
    }

    @Override
    public String toString() {
        return Text.describe("Tracks", "tracks", byId().size(), "estimates", estimates.size(), "clusters", methods);
    }
}
