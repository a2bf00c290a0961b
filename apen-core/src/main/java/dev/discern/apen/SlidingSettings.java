package dev.discern.apen;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;

/** The options of a {@link SlidingEntropy}. */
final class SlidingSettings extends Options {
    static final int MAX_WINDOW = 1 << 24;

    private static final long serialVersionUID = 1L;

    final int window;
    TemplateSettings templates = TemplateSettings.DEFAULTS;
    int step = 1;
    double timeStep = 1;

    /** 0 stands for the default. */
    int givenRateLag;

    SlidingSettings(int window) {
        this.window = Checks.between("window", window, 3, MAX_WINDOW);
    }

    int rateLag() {
        return givenRateLag > 0 ? givenRateLag : step;
    }

    double rate(double apen, double earlier) {
        return (apen - earlier) / rateLag() / timeStep;
    }

    /** Whether counts can be carried from one window to the next. */
    boolean incremental() {
        Tolerance tolerance = templates.tolerance();
        return tolerance.isAbsolute() && tolerance.reach(tolerance.value()) >= 0;
    }

    /** Checks what the options, set in any order, need of each other. */
    SlidingSettings checked() {
        templates.requireLength("window", window, 2);
        if (!incremental()) {
            TemplateIndex.checkSize(window, templates, window - (templates.dimension() - 1) * templates.delay());
        }
        return this;
    }
}
