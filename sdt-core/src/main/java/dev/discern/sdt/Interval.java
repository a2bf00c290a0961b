package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * A closed interval, such as a confidence interval. Both ends are NaN where it is undefined.
 *
 * @param low the lower end
 * @param high the upper end
 */
public record Interval(double low, double high) implements Serializable {
    static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);

    /** Refuses ends in the wrong order, and one NaN alone. */
    public Interval {
        if (!(low <= high) && !(Double.isNaN(low) && Double.isNaN(high))) {
            throw Checks.bad("low", low, "at most high, which is " + high);
        }
    }

    /** The centre ± the margin, cut to the possible values. */
    static Interval around(double centre, double margin, double least, double most) {
        return new Interval(Math.max(least, centre - margin), Math.min(most, centre + margin));
    }

    /** Returns whether the value lies inside or on an end. */
    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    /** Returns high − low. */
    public double width() {
        return high - low;
    }

    @Override
    public String toString() {
        return Text.vector(new double[] {low, high});
    }
}
