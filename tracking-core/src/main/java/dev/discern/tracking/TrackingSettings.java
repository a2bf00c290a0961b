package dev.discern.tracking;

import dev.discern.kalman.Kalman;
import dev.discern.linalg.internal.Options;
import dev.discern.tracking.associate.Associator;
import dev.discern.tracking.associate.Gate;
import dev.discern.tracking.associate.Jpda;

/** The options of a {@link Tracking}. NaN stands for an option left to its default. */
final class TrackingSettings extends Options {
    private static final long serialVersionUID = 1L;

    private static final double BIRTHS_PER_FALSE_ALARM = 0.1;

    final Kalman kalman;
    final Birth birth;
    final double clutterDensity;
    Gate gate;
    Associator associator = Jpda.withDefaults();
    double detectionProbability = 0.9;
    double givenBirthDensity = Double.NaN;
    double givenLifetime = Double.NaN;
    double confirmAt = 0.6;
    double endBelow = 0.001;

    TrackingSettings(Kalman kalman, Birth birth, double clutterDensity) {
        this.kalman = kalman;
        this.birth = birth;
        this.clutterDensity = clutterDensity;
        gate = Gate.of(kalman.sensor().measurementDimension(), 0.9999);
    }

    double birthDensity() {
        return Double.isNaN(givenBirthDensity) ? BIRTHS_PER_FALSE_ALARM * clutterDensity : givenBirthDensity;
    }
}
