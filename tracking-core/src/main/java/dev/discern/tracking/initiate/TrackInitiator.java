package dev.discern.tracking.initiate;

import dev.discern.tracking.Scan;
import java.io.Serializable;
import java.util.List;

/**
 * Finds targets in a short run of scans. {@link HoughInitiator} is the one to choose, and {@link CoarseningInitiator}
 * is the paper's. Implementations are immutable and thread-safe.
 */
@FunctionalInterface
public interface TrackInitiator extends Serializable {
    /**
     * Returns the targets as they stand at the last scan, the best supported first. No two share a detection.
     *
     * @param scans in order of time, each later than the one before
     */
    List<StartedTrack> initiate(List<Scan> scans);
}
