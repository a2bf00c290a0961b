package dev.discern.tracking.score;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * How well tracks follow the truth.
 *
 * @param objects the true points, over all times
 * @param misses the true points that no track matched
 * @param falsePoints the tracks' points that matched no true one
 * @param switches how often an object was matched by another track than the last time that it was matched
 * @param gospa the mean of GOSPA over the truth's times; NaN without truth
 * @param ospa the mean of OSPA over the truth's times; NaN without truth
 */
public record TrackScore(long objects, long misses, long falsePoints, long switches, double gospa, double ospa)
        implements Serializable {
    /** Returns 1 − (misses + false points + switches) / objects, which is at most 1; NaN without truth. */
    public double mota() {
        return objects == 0 ? Double.NaN : 1 - (double) (misses + falsePoints + switches) / objects;
    }

    @Override
    public String toString() {
        return Text.describe(
                "TrackScore",
                "mota",
                mota(),
                "gospa",
                gospa,
                "misses",
                misses,
                "falsePoints",
                falsePoints,
                "switches",
                switches);
    }
}
