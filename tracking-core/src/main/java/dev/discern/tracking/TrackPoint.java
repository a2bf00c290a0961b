package dev.discern.tracking;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where one object, true or estimated, is at one time. Immutable. */
public final class TrackPoint implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double time;
    private final long id;
    private final double[] position;

    private TrackPoint(double time, long id, double[] position) {
        this.time = time;
        this.id = id;
        this.position = position;
    }

    /** Returns the point. */
    public static TrackPoint of(double time, long id, double... position) {
        Checks.atLeast("the length of position", Checks.finite("position", position).length, 1);
        return new TrackPoint(Checks.finite("time", time) + 0.0, id, position.clone());
    }

    /** Returns the time. */
    public double time() {
        return time;
    }

    /** Returns the object's identity. */
    public long id() {
        return id;
    }

    /** Returns the position. */
    public double[] position() {
        return position.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrackPoint that
                && time == that.time
                && id == that.id
                && Arrays.equals(position, that.position);
    }

    @Override
    public int hashCode() {
        return Objects.hash(time, id, Arrays.hashCode(position));
    }

    @Override
    public String toString() {
        return Text.describe("TrackPoint", "time", time, "id", id, "position", position);
    }
}
