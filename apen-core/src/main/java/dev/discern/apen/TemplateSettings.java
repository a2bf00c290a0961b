package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/** The options that the template-matching estimators share. */
record TemplateSettings(int dimension, int delay, Tolerance tolerance, boolean parallel) implements Serializable {
    static final TemplateSettings DEFAULTS = new TemplateSettings(2, 1, Tolerance.ofSd(0.2), true);

    TemplateSettings {
        Checks.atLeast("dimension", dimension, 1);
        Checks.atLeast("delay", delay, 1);
        Checks.present("tolerance", tolerance);
    }

    TemplateSettings withDimension(int value) {
        return new TemplateSettings(value, delay, tolerance, parallel);
    }

    TemplateSettings withDelay(int value) {
        return new TemplateSettings(dimension, value, tolerance, parallel);
    }

    TemplateSettings withTolerance(Tolerance value) {
        return new TemplateSettings(dimension, delay, value, parallel);
    }

    TemplateSettings withParallel(boolean value) {
        return new TemplateSettings(dimension, delay, tolerance, value);
    }

    /** The number of templates of length m + 1, of which there must be at least {@code least}. */
    int longTemplates(double[] series, int least) {
        return requireLength("the length of series", Checks.present("series", series).length, least);
    }

    /** The same for a length that has this name. */
    int requireLength(String name, int length, int least) {
        long span = (long) dimension * delay;
        if (length < span + least) {
            throw Checks.bad(
                    name, length, "at least " + (span + least) + " for dimension " + dimension + " and delay " + delay);
        }
        return (int) (length - span);
    }

    String describe(String type) {
        return Text.describe(type, "dimension", dimension, "delay", delay, "tolerance", tolerance);
    }
}
