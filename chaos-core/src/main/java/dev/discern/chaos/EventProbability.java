package dev.discern.chaos;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Locale;

/**
 * The probability of an event under an expansion.
 *
 * @param value the probability, or its estimate
 * @param standardError 0 if the value is exact; otherwise from the spread of 16 independently scrambled sets of points,
 *     or 1 / samples where all sets agree, as when none met the event. It leaves out the expansion's truncation.
 * @param samples how many points were used; 0 if the value is exact
 */
public record EventProbability(double value, double standardError, int samples) implements Serializable {
    /** Returns whether the value was computed without sampling. */
    public boolean isExact() {
        return samples == 0;
    }

    @Override
    public String toString() {
        return Text.number(value)
                + (isExact() ? " (exact)" : " +/- " + String.format(Locale.ROOT, "%.1e", standardError));
    }
}
