package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;

/** Physical quantities are bounded generously, so that no product of them leaves the range of a double. */
final class Ranges {
    private Ranges() {}

    static double check(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw Checks.bad(name, value, "from " + Text.number(least) + " to " + Text.number(most));
        }
        return value;
    }
}
