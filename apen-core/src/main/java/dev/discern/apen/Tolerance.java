package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * When two samples match: their distance d is at most r, or with {@link #strict()} below r. The distance is the
 * absolute value of the floating-point difference. Immutable.
 */
public final class Tolerance implements Serializable {
    private static final long serialVersionUID = 1L;

    private enum Unit {
        ABSOLUTE(""),
        POPULATION_SD(" SD"),
        SAMPLE_SD(" sample SD");

        private final String suffix;

        Unit(String suffix) {
            this.suffix = suffix;
        }
    }

    private final double value;
    private final Unit unit;
    private final boolean strict;

    private Tolerance(double value, Unit unit, boolean strict) {
        this.value = value;
        this.unit = unit;
        this.strict = strict;
    }

    /** Returns r in the units of the series. */
    public static Tolerance absolute(double r) {
        return new Tolerance(Checks.nonNegative("r", r), Unit.ABSOLUTE, false);
    }

    /** Returns r as a multiple of the series' population standard deviation, whose divisor is N. */
    public static Tolerance ofSd(double multiple) {
        return new Tolerance(Checks.nonNegative("multiple", multiple), Unit.POPULATION_SD, false);
    }

    /** Returns r as a multiple of the series' sample standard deviation, whose divisor is N − 1. */
    public static Tolerance ofSampleSd(double multiple) {
        return new Tolerance(Checks.nonNegative("multiple", multiple), Unit.SAMPLE_SD, false);
    }

    /** Returns this tolerance with d &lt; r as the match. */
    public Tolerance strict() {
        return new Tolerance(value, unit, true);
    }

    /** Returns the r that this tolerance gives for a series of at least one sample. */
    public double radius(double[] series) {
        Checks.atLeast("the length of series", Checks.finite("series", series).length, 1);
        if (unit == Unit.ABSOLUTE) {
            return value;
        }
        return Moments.of(series).sds(value, unit == Unit.SAMPLE_SD ? 1 : 0);
    }

    /** Returns the absolute tolerance with the r that this one gives for a series, such as a baseline. */
    public Tolerance fixedFrom(double[] series) {
        return new Tolerance(Checks.finite("r", radius(series)), Unit.ABSOLUTE, strict);
    }

    boolean isAbsolute() {
        return unit == Unit.ABSOLUTE;
    }

    /** The r as it was given, in SDs or in the series' units. */
    double value() {
        return value;
    }

    Tolerance withValue(double r) {
        return new Tolerance(r, unit, strict);
    }

    /** The largest distance that matches, which is negative when nothing does. It is finite, and never -0.0. */
    double reach(double radius) {
        return Math.min(Double.MAX_VALUE, strict ? Math.nextDown(radius) : radius) + 0.0;
    }

    @Override
    public String toString() {
        return (strict ? "d < " : "d <= ") + Text.number(value) + unit.suffix;
    }
}
